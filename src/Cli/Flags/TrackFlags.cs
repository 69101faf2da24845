using System.CommandLine;
using NavCluster.Planning;
using NavCluster.Planning.Tracking;

namespace NavCluster.Cli.Flags;

internal static class TrackFlags
{
    private static readonly Flag To = new("--to", PlaceFlags.Shape, "The first target. Default: none until an update gives one.");

    private static readonly Flag Planner =
        new("--planner", "auto|astar", "How to search. astar is exact on the graph, and slower. Default: auto.");

    public static Option[] All =>
        [PlaceFlags.From, To, .. PlaceFlags.Shared, Planner, RouteFlags.TiltCost, RouteFlags.ObstacleCost, .. OccupancyFlags.All];

    public static TrackRequest Read(ParseResult parsed)
    {
        var request = new TrackRequest(PlaceFlags.Place(parsed, PlaceFlags.From))
        {
            To = To.Text(parsed) is null ? null : PlaceFlags.Place(parsed, To),
            Lonlat = PlaceFlags.AreLonLat(parsed),
            Snap = PlaceFlags.SnapMetres(parsed),
            Planner = Planner.Choice<PlannerKind>(parsed) ?? PlannerKind.Auto,
            Avoid = PlaceFlags.Zones(parsed),
            TiltCost = RouteFlags.TiltCost.Number(parsed) ?? 0,
            ObstacleCost = RouteFlags.ObstacleCost.Number(parsed) ?? 0,
            Occupancy = OccupancyFlags.Read(parsed),
        };
        request.Validate();
        return request;
    }
}
