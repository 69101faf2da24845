using System.CommandLine;
using System.Runtime.InteropServices;
using NavCluster.Cli;
using NavCluster.Cli.Commands;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Messages;

var root = new RootCommand("Turns LiDAR surveys into routes that a ground vehicle can drive.")
{
    DemoCommand.Create(), InfoCommand.Create(), BuildCommand.Create(), RouteCommand.Create(),
    ReachCommand.Create(), MatrixCommand.Create(),
    PrepareCommand.Create(), TrackCommand.Create(), OccupancyCommand.Create(), GeoreferenceCommand.Create(),
    JobsCommand.Create(), GraphsCommand.Create(),
    RoleCommands.Serve(), RoleCommands.Seed(), RoleCommands.Coordinator(), RoleCommands.Worker(),
};
root.With(CommonFlags.All)
    .WithExamples("demo", "info survey/", "route survey/ --from 512022,5403028 --to 512280,5403072 -o route.csv");
Examples.AddToHelp(root);

// The first signal asks for a clean stop; a second ends the process at once.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

var arguments = Arguments.Tidied(args);
var parsed = root.Parse(arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    Terminal.Error(Arguments.Complaint(parsed, arguments));
    return ExitCodes.BadInput;
}

try
{
    var invocation = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
    return await parsed.InvokeAsync(invocation, stop.Token);
}
catch (Exception) when (stop.IsCancellationRequested)
{
    Terminal.Note("Stopped. The same command will take up any build where it now stands.");
    return ExitCodes.Failed;
}
catch (Exception failure)
{
    var fault = FaultCodes.Describe(failure);
    Terminal.Error(fault.Code == FaultCodes.Internal && failure is not FaultException ? failure.ToString() : fault.Message);
    return FaultCodes.IsCallers(fault.Code) ? ExitCodes.BadInput : ExitCodes.Failed;
}

void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}
