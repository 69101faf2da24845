using NavCluster.Surveys.Las;

namespace NavCluster.Surveys.Samples;

/// <summary>A generated, labelled survey of a river valley with hills, woods, a hamlet, a bridge and a cliff.</summary>
public static class DemoSurvey
{
    private const int Epsg = 32632, Seed = 1;
    private const double East = 512_000, North = 5_403_000;

    /// <summary>On the west bank, behind a hill.</summary>
    public static (double X, double Y) Start { get; } = (East + 22, North + 28);

    /// <summary>On the east bank, above the cliff.</summary>
    public static (double X, double Y) Goal { get; } = (East + 274, North + 56);

    /// <summary>
    /// Streams the survey as LAS, the same each time. A larger one repeats the valley, and takes no more memory to write.
    /// </summary>
    /// <param name="width">Metres from west to east.</param>
    /// <param name="depth">Metres from south to north.</param>
    /// <param name="density">Points a square metre.</param>
    public static void Write(
        Stream seekable, double width = Landscape.Width, double depth = Landscape.Depth, double density = 6.5)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(density);
        var random = new Random(Seed);
        var spacing = 1 / Math.Sqrt(density);
        using var writer = new LasWriter(seekable, Epsg);
        for (var row = 0; (row + 1) * spacing <= depth; row++)
        {
            for (var column = 0; (column + 1) * spacing <= width; column++)
            {
                var (x, y) = ((column + random.NextDouble()) * spacing, (row + random.NextDouble()) * spacing);
                var (z, code) = Landscape.Echo(x, y, random);
                var noise = 0.025 * (random.NextDouble() - random.NextDouble());
                writer.Write(East + x, North + y, z + noise, code);
            }
        }
    }
}
