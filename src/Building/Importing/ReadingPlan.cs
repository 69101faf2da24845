using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Importing;

/// <param name="Source">Counts the recipe's distinct sources.</param>
internal sealed record InspectedFile(int Source, SpatialReference Reference, long Points, FilePart[] Parts);

internal sealed record SourcePart(int Source, FilePart Part);

/// <summary>Which parts of which files each step reads. Small files share a step and large ones have many.</summary>
internal sealed record ReadingPlan(Georeference Georeference, long Points, SourcePart[][] Steps)
{
    public const int PointsPerStep = 1_000_000;

    /// <summary>In points: opening a file costs about as much as reading this many.</summary>
    private const int OpeningCost = 4000;

    public static ReadingPlan For(IReadOnlyList<InspectedFile> files, SpatialReference reference)
    {
        List<List<SourcePart>> steps = [];
        long room = 0;
        foreach (var file in files)
        {
            foreach (var part in file.Parts)
            {
                var cost = Math.Max(file.Points / file.Parts.Length, OpeningCost);
                if (cost > room)
                {
                    steps.Add([]);
                    room = PointsPerStep;
                }
                steps[^1].Add(new(file.Source, part));
                room -= cost;
            }
        }
        return new(new(reference), files.Sum(file => file.Points), [.. steps.Select(step => step.ToArray())]);
    }
}
