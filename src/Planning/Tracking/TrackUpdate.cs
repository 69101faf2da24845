using System.Text.Json;
using NavCluster.Errors;

namespace NavCluster.Planning.Tracking;

/// <summary>What has changed. One update may hold several changes, which are made together or not at all.</summary>
public sealed record TrackUpdate
{
    private const int LongestId = 200;

    /// <summary>X and y, and perhaps z.</summary>
    public IReadOnlyList<double>? Target { get; init; }

    /// <summary>Of the vehicle: x and y, and perhaps z.</summary>
    public IReadOnlyList<double>? Position { get; init; }

    /// <summary>A keep-out zone as GeoJSON. It replaces any zone with the same id.</summary>
    public JsonElement? Avoid { get; init; }

    /// <summary>Names the zone to avoid. One without a name stays for good.</summary>
    public string? Id { get; init; }

    /// <summary>The id of a zone to remove.</summary>
    public string? Clear { get; init; }

    /// <summary>A file of points. On a server, a path under the source root, or the file name of the upload.</summary>
    public string? Scan { get; init; }

    /// <summary>On a server: the id of the upload that holds the scan.</summary>
    public string? Upload { get; init; }

    /// <summary>Where the scanner stood: x, y and z in the survey's coordinates.</summary>
    public IReadOnlyList<double>? Origin { get; init; }

    /// <summary>Scan lists have it. It is not used.</summary>
    public double? Time { get; init; }

    /// <exception cref="BadInputException">Names the first field that is wrong or missing.</exception>
    public void Validate()
    {
        Require(this is not { Target: null, Position: null, Avoid: null, Clear: null, Scan: null },
            """An update needs "target", "position", "avoid", "clear" or "scan".""");
        Require(Target is null || IsPlace(Target), "\"target\" must be [x, y] or [x, y, z].");
        Require(Position is null || IsPlace(Position), "\"position\" must be [x, y] or [x, y, z].");
        Require(Id is null || Avoid is not null, "\"id\" names a zone, so it needs \"avoid\".");
        Require(Scan is null || (Origin is { Count: 3 } && IsPlace(Origin)), "\"scan\" needs \"origin\": [x, y, z].");
        Require(Scan is { Length: > 0 } || this is { Scan: null, Origin: null, Upload: null }, "\"scan\" must name a file.");
        Limits.RequireQuantity("The length of a zone's id", (Id ?? Clear)?.Length, 1, LongestId);
    }

    internal static Place? ToPlace(IReadOnlyList<double>? place) =>
        place is null ? null : new(place[0], place[1], place.Count > 2 ? place[2] : null);

    private static bool IsPlace(IReadOnlyList<double> place) => place.Count is 2 or 3 && place.All(double.IsFinite);

    private static void Require(bool holds, string refusal)
    {
        if (!holds)
            throw new BadInputException(refusal);
    }
}
