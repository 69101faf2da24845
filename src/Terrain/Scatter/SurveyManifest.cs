using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>How a survey's coordinates relate to the millimetres in which everything is stored.</summary>
/// <param name="CentreX">With <paramref name="CentreY"/>, the middle of a survey that needs a local projection.</param>
public sealed record Georeference(SpatialReference Reference, double CentreX = 0, double CentreY = 0)
{
    public SurveyFrame Frame() => new(Reference, CentreX, CentreY);
}

/// <param name="Runs">The area of each run, so that most indexes need not be opened.</param>
/// <param name="Classes">Those that some point has.</param>
/// <param name="Warnings">What users should know of how the points were prepared.</param>
/// <param name="ClassCounts">Null in format 1.</param>
public sealed record SurveyManifest(
    Georeference Georeference, long Points, Box[] Runs, SampleCell[] Samples, int[] Classes, string[] Warnings,
    Dictionary<int, long>? ClassCounts);
