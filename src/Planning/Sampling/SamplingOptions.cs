using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Sampling;

/// <summary>A request's limits on sampling, with the defaults of its planner filled in.</summary>
internal sealed class SamplingOptions(RouteRequest request)
{
    public bool UsesRoadmap => request.Planner == PlannerKind.Prm;

    public bool Improves => request.Planner == PlannerKind.RrtStar;

    /// <summary>A tree that only time limits still stops at the most that may be asked for, which bounds its memory.</summary>
    public int Samples => request.Samples ?? (UsesRoadmap ? RouteRequest.DefaultSamples : RouteRequest.MaxSamples);

    /// <summary>A number of samples sets the default aside: a run that a clock may cut short cannot be repeated.</summary>
    public double Seconds => request.TimeLimit ?? (EndsBySamples ? double.PositiveInfinity : RouteRequest.DefaultTimeLimit);

    /// <summary>In millimetres.</summary>
    public double MaxEdge { get; } = request.MaxEdge * Point.PerMetre;

    /// <summary>What to try after a search that found nothing.</summary>
    public string Remedy =>
        (double.IsFinite(Seconds) ? "a longer `timeLimit`, " : "")
        + (UsesRoadmap ? "more `samples`, a longer `maxEdge`, " : request.Samples is null ? "" : "more `samples`, ")
        + "another `randomSeed`";

    private bool EndsBySamples => UsesRoadmap || request.Samples is not null;

    public RoadmapRecipe Roadmap(Box area, int samples) =>
        new(area, samples, request.RoadmapNeighbours, MaxEdge, request.RandomSeed);

    public SeededRandom NewRandom() => new(request.RandomSeed);
}
