using NavCluster.Errors;
using NavCluster.Storage;
using NavCluster.Surveys;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;
using NavCluster.Terrain.Surface;

namespace NavCluster.Terrain.Graph;

/// <summary>Describes a finished graph.</summary>
/// <param name="Extent">Of the survey's points.</param>
/// <param name="PatchLevel">The level of the coarse graph's cells.</param>
/// <param name="Revision">That of its recipe.</param>
/// <param name="Classes">The meanings that the user gave to classes.</param>
public sealed record GraphManifest(
    GraphSummary Summary, Georeference Georeference, Box Extent, int PatchLevel, int Revision,
    IReadOnlyDictionary<int, ClassMeaning>? Classes)
{
    /// <summary>A cell of the coarse graph is about this many nodes wide.</summary>
    public const int NodesAcrossCoarseCell = 16;

    private const string OutdatedWarning = "This graph was built by an earlier release, whose rules can miss walls, parked cars "
        + "and banks. Build it again from its survey.";

    /// <summary>Whether its hazards and edges come from earlier rules than this release's.</summary>
    public bool IsOutdated() => Summary.Settings.Model == GraphModel.Surface && Revision < SurfaceRules.Revision;

    /// <summary>The warning for an outdated graph, and otherwise null.</summary>
    public string? Staleness() => IsOutdated() ? OutdatedWarning : null;

    public ClassTable ClassTable() => new(Classes, Summary.Settings.Vehicle);

    public static GraphManifest Load(IStore store, GraphKeys keys)
    {
        var stored = TerrainDocuments.Default.Load<GraphManifest>(store, keys.Manifest);
        var warnings = stored.Summary.Warnings.Select(FieldNames.FromFlags);
        return stored with
        {
            Summary = stored.Summary with { Warnings = [.. stored.IsOutdated() ? warnings.Prepend(OutdatedWarning) : warnings] },
        };
    }
}
