using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Pipeline;

/// <summary>Describes a finished graph.</summary>
/// <param name="Extent">Of the survey's points.</param>
/// <param name="PatchLevel">The level of the coarse graph's cells.</param>
public sealed record GraphManifest(GraphSummary Summary, Georeference Georeference, Box Extent, int PatchLevel);
