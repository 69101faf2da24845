using System.Text.Json;
using NavCluster.Errors;
using NavCluster.Occupancy;

namespace NavCluster.Planning.Tracking;

/// <summary>How a track begins. What it shares with <see cref="RouteRequest"/> means the same.</summary>
public sealed record TrackRequest(Place From)
{
    /// <summary>The first target. Until there is one, the vehicle is to stay where it is.</summary>
    public Place? To { get; init; }

    /// <summary>Also applies to the targets and positions of updates, but not to scans.</summary>
    public bool Lonlat { get; init; }

    public double Snap { get; init; } = RouteRequest.DefaultSnap;

    public PlannerKind Planner { get; init; }

    /// <summary>Zones that stay for the whole track.</summary>
    public JsonElement? Avoid { get; init; }

    public double TiltCost { get; init; }

    public double ObstacleCost { get; init; }

    public OccupancySettings Occupancy { get; init; } = new();

    /// <exception cref="BadInputException">Names the first option that is out of range.</exception>
    public void Validate()
    {
        if (Planner is not (PlannerKind.Auto or PlannerKind.AStar))
            throw new BadInputException(new Violation("planner", Planner.Name(), "auto or astar for a track"));
        ToRoute().Validate();
        Occupancy.Validate();
    }

    internal RouteRequest ToRoute() => new(From, To ?? From)
    {
        Lonlat = Lonlat,
        Snap = Snap,
        Planner = Planner,
        TiltCost = TiltCost,
        ObstacleCost = ObstacleCost,
    };
}
