using System.CommandLine;
using System.Runtime.InteropServices;
using NavCluster.Cli;
using NavCluster.Cli.Commands;
using NavCluster.Cli.Output;
using NavCluster.Messages;
using NavCluster.Seed;

// The first signal asks for a clean stop; a second ends the process at once.
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

var arguments = Arguments.Tidied(args);
var parsed = AllCommands.Create().Parse(arguments, new() { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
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
    var fault = Faults.Describe(failure);
    Terminal.Error(fault.Code == FaultCodes.Internal && failure is not FaultException ? failure.ToString() : fault.Message);
    return FaultCodes.IsCallers(fault.Code) ? ExitCodes.BadInput : ExitCodes.Failed;
}

void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}
