using System.Diagnostics.Metrics;

namespace NavCluster.Seed;

/// <summary>Everything that a node measures.</summary>
public static class Metrics
{
    public const string MeterName = "NavCluster";

    private static readonly Meter Meter = new(MeterName);

    private static readonly InstrumentAdvice<double> Seconds =
        new() { HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60] };

    public static Gauge<int> OpenJobs { get; } =
        Meter.CreateGauge<int>("navcluster.jobs.open", description: "Jobs that are queued or running.");

    public static Counter<long> EndedJobs { get; } =
        Meter.CreateCounter<long>("navcluster.jobs.ended", description: "Jobs that ended, by state.");

    public static Gauge<int> QueuedTiles { get; } =
        Meter.CreateGauge<int>("navcluster.tiles.queued", description: "Tiles or source parts left in the running stage.");

    public static Counter<long> Points { get; } =
        Meter.CreateCounter<long>("navcluster.points", description: "Points that this worker went through, by stage.");

    public static Histogram<double> StepDuration { get; } =
        Meter.CreateHistogram("navcluster.step.duration", "s", "Time for one step of a build, by stage.", advice: Seconds);

    public static Histogram<double> RouteDuration { get; } =
        Meter.CreateHistogram("navcluster.route.duration", "s", "Time to answer a route, waiting included.", advice: Seconds);
}
