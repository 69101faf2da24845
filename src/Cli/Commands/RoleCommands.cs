using System.CommandLine;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Hosting;
using NavCluster.Seed;

namespace NavCluster.Cli.Commands;

internal static class RoleCommands
{
    public static Command Serve() => Create("serve", "Run every role in one process, with the HTTP API.", Roles.All)
        .WithExamples("serve", "serve --urls http://127.0.0.1:9000 --sources /data/surveys");

    public static Command Seed() => Create(Roles.Seed, "Run a seed, through which other nodes join a cluster.", [Roles.Seed])
        .WithExamples("seed", "seed --listen seed-0:4053 --join seed-0:4053,seed-1:4053,seed-2:4053");

    public static Command Coordinator() =>
        Create(Roles.Coordinator, "Run a coordinator: the job queue, the planners and the HTTP API.", [Roles.Coordinator])
            .WithExamples(
                "coordinator --join seed-0:4053 --listen 10.0.0.5:4053 --store /shared --database \"Host=db;Username=nav\"");

    public static Command Worker() => Create(Roles.Worker, "Run a worker, which reads sources and builds tiles.", [Roles.Worker])
        .WithExamples("worker --join seed-0:4053 --listen 10.0.0.6:4053 --store s3://surveys/navcluster");

    private static Command Create(string name, string description, IReadOnlyList<string> roles) => new Command(name, description)
        .With([.. NodeFlags.All, .. roles.Contains(Roles.Coordinator) ? ServerFlags.All : ServerFlags.Shared])
        .Running((parsed, cancellation) => RoleHost.Run(parsed, roles, cancellation));
}
