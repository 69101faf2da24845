using NavCluster.Building;
using NavCluster.Storage;

namespace NavCluster.Workers;

/// <summary>
/// Begins to read a survey on the cores that an embedded cluster leaves idle while it starts. Steps are idempotent, so the job
/// finds these done and does the rest. It saves about half a second, which is a fifth of a build of a million points.
/// </summary>
public static class HeadStart
{
    /// <param name="until">No step begins once this has completed.</param>
    public static void Read(IStore store, string graphId, int threads, Task until, CancellationToken cancellation)
    {
        var build = new StoredBuild(store, graphId);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Max(1, threads - 1) };
        try
        {
            // Whatever follows the scattering is the job's own.
            for (BuildStage? stage = null; !until.IsCompleted && stage?.Kind != StageKind.Scatter;)
            {
                stage = build.Advance(stage, cancellation);
                if (stage is not { IsTiled: false, Kind: var kind })
                    return;
                Parallel.For(0, stage.Steps, options, (step, loop) =>
                {
                    if (until.IsCompleted)
                        loop.Stop();
                    else
                        build.Run(kind, step, cancellation);
                });
            }
        }
        catch (Exception) when (!cancellation.IsCancellationRequested)
        {
            // The job meets the same fault, and knows how to retry or report it.
        }
    }
}
