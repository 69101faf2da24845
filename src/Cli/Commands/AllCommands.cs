using System.CommandLine;
using NavCluster.Cli.Flags;

namespace NavCluster.Cli.Commands;

internal static class AllCommands
{
    public static RootCommand Create()
    {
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
        return root;
    }
}
