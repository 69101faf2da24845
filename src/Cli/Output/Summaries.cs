using NavCluster.Building;
using NavCluster.Cli.Flags;
using NavCluster.Coordinator.Jobs;
using NavCluster.Planning;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Graph;
using static NavCluster.Cli.Output.Words;

namespace NavCluster.Cli.Output;

/// <summary>Each result in a few lines of text.</summary>
internal static class Summaries
{
    public static string Of(SurveyInfo info) => Table(
        ["Points", $"{info.Points:N0} in {Count(info.Files, "file")}"],
        ["Withheld", info.Withheld == 0 ? null : $"{info.Withheld:N0}"],
        ["Classes", info.Points == 0 ? null : string.Join("; ", info.Classes.Select(entry => $"{entry.Key}: {entry.Value:N0}"))],
        ["Least", Corner(info.Min, info.HorizontalUnit)],
        ["Greatest", Corner(info.Max, info.HorizontalUnit)],
        ["System", info.Crs ?? "not stated"],
        ["Units", $"{Flag.Spelling(info.HorizontalUnit)}, heights in {Flag.Spelling(info.VerticalUnit)}"],
        ["Ground", info.IsUnlabelled ? "not labelled; it is found when a graph is built" : null],
        ["Ground", info.GroundPointsPerSquareMetre is { } density ? $"{density:0.###} points per square metre" : null],
        ["Safety distance", info.SafetyDistance is { } metres ? $"{metres:0.###} m by default" : null]);

    public static string Of(GraphSummary graph) => Table(
        ["Graph", Name(graph)],
        ["Size", Size(graph)],
        ["Model", $"{Flag.Spelling(graph.Settings.Model)}, safety distance {graph.Settings.SafetyDistance:0.###} m"],
        ["Fingerprint", graph.Fingerprint]);

    public static string Of(RouteAnswer route) => Table(
        ["Route", route.Status == RouteStatus.Found ? Length(route) : $"none ({Flag.Spelling(route.Status)})"],
        ["Why", route.Message],
        ["Partial", route.Partial is { } partial ? Length(partial with { Optimal = null }) : null],
        ["Climb", route.ClimbMetres is null ? null : $"{route.ClimbMetres:N1} m"],
        ["Worst tilt", WorstTilt(route)],
        ["Clearance", route.MinClearanceMetres is null ? null : $"at least {route.MinClearanceMetres:F2} m"],
        ["Unseen ground", route.UnseenMetres > 0 ? $"{route.UnseenMetres:N1} m of the route" : null],
        ["Snapped", route.Snapped is [_, ..] places ? string.Join(", ", places.Select(Moved)) : null],
        ["Search", route.SearchMs is null ? null : $"{route.SearchMs:N1} ms"],
        ["Graph", route.Graph is null ? null : $"{Name(route.Graph)}: {Size(route.Graph)}"]);

    public static string Of(JobStatus job) => Table(
        ["Job", job.Id],
        ["State", Flag.Spelling(job.State)],
        ["Stage", job.Stage is { } stage ? $"{stage.Name}, {stage.StepsDone:N0} of {stage.StepsTotal:N0}" : null],
        ["Tiles", Tiles(job)],
        ["Graph", job.Graph is null ? null : Size(job.Graph)],
        ["Error", job.Error?.Message]);

    public static string Of(IReadOnlyList<JobStatus> jobs) => jobs.Count == 0 ? "No jobs." : Table(
    [
        ["ID", "STATE", "TILES", "SUBMITTED", ""],
        .. jobs.Select(job => new[] { job.Id, Flag.Spelling(job.State), Tiles(job), Moment(job.Submitted), job.Error?.Message }),
    ]);

    public static string Of(IReadOnlyList<StoredGraph> graphs) => graphs.Count == 0 ? "No graphs." : Table(
    [
        ["ID", "MODEL", "NODES", "SIZE", "BUILT", "SURVEY"],
        .. graphs.Select(stored => new[]
        {
            stored.Graph.Id, Flag.Spelling(stored.Graph.Settings.Model), $"{stored.Graph.Nodes:N0}", Bytes(stored.Bytes),
            Moment(stored.Built),
            stored.Files.Count > 1 ? $"{stored.Files[0]} and {stored.Files.Count - 1:N0} more" : stored.Files.SingleOrDefault(),
        }),
    ]);

    private static string? Corner(IReadOnlyList<double>? corner, Unit unit) => corner is [var x, var y, var z]
        ? unit == Unit.Degree ? $"{x:F8}, {y:F8}, {z:F3}" : $"{x:F3}, {y:F3}, {z:F3}"
        : null;

    private static string Length(RouteAnswer route) =>
        $"{route.LengthMetres:N2} m, {Count(route.Waypoints?.Count ?? 0, "waypoint")}"
        + (route.Optimal == true ? ", from the best path on the graph" : "");

    private static string? WorstTilt(RouteAnswer route) =>
        route.MaxForwardTilt is null ? null : $"{route.MaxForwardTilt:F1}° forward, {route.MaxLateralTilt:F1}° lateral";

    private static string Moved(SnappedPlace place) => $"{place.Place} {place.MovedMetres:F2} m";

    private static string Name(GraphSummary graph) => $"{graph.Id}{(graph.Reused ? " (already built)" : "")}";

    private static string Size(GraphSummary graph) =>
        $"{Count(graph.Nodes, "node")}, {Count(graph.Edges, "edge")}, {Count(graph.Tiles, "tile")}";

    private static string? Tiles(JobStatus job) => job.TilesTotal == 0 ? null : $"{job.TilesDone:N0} of {job.TilesTotal:N0}";
}
