using System.CommandLine;
using NavCluster.Errors;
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
        // Passing over it would give the vehicle turns that it cannot make.
        var radius = VehicleFlags.TurnRadiusOfFile(parsed);
        if (radius > 0)
        {
            throw new BadInputException(
                $"--vehicle has a turning radius of {radius} m, but tracked routes turn on the spot. Use route, or remove it.");
        }
        var (lonlat, snap, avoid) = PlaceFlags.ReadShared(parsed);
        var request = new TrackRequest(PlaceFlags.Place(parsed, PlaceFlags.From))
        {
            To = To.Text(parsed) is null ? null : PlaceFlags.Place(parsed, To),
            Lonlat = lonlat,
            Snap = snap,
            Avoid = avoid,
            Planner = Planner.Choice<PlannerKind>(parsed) ?? PlannerKind.Auto,
            TiltCost = RouteFlags.TiltCost.Number(parsed) ?? 0,
            ObstacleCost = RouteFlags.ObstacleCost.Number(parsed) ?? 0,
            Occupancy = OccupancyFlags.Read(parsed),
        };
        request.Validate();
        return request;
    }
}
