using NavCluster.Storage;
using NavCluster.Terrain;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Scatter;
using NavCluster.Terrain.Surface;

namespace NavCluster.Building.Tiles;

/// <summary>What is decided once the points are known: the tiles, and the settings with every default filled in.</summary>
/// <param name="Spacing">Of all points, in millimetres.</param>
/// <param name="PatchLevel">The level of the coarse graph's cells.</param>
internal sealed record BuildPlan(TileLayout Layout, GraphSettings Settings, double Spacing, int PatchLevel)
{
    /// <summary>8 km, which keeps a tile's own coordinates far inside 32 bits.</summary>
    private const int WidestLevel = 23;

    /// <summary>A cell of the coarse graph is about this many nodes wide.</summary>
    private const int NodesAcrossPatch = 16;

    public static BuildPlan For(ScatteredSurvey survey, GraphSettings given, ClassTable classes)
    {
        var spacing = PointSpacing.Of(new(survey), ClassSet.All)!.Value;
        var (settings, nodeSpacing) = (given with { Neighbours = given.Neighbours ?? given.DefaultNeighbours }, spacing);
        var tiling = new Tiling(WidestLevel, Tiling.NarrowestLevel, TileLayout.MaxPoints, Overhang: 0);
        long longestEdge;
        if (given.Model == GraphModel.Points)
        {
            settings = settings with { SafetyDistance = given.SafetyDistance ?? DefaultSafetyDistance(spacing, least: 2) };
            longestEdge = Point.Millimetres(settings.SafetyDistance.Value);
        }
        else
        {
            var cell = 1 << SurfaceRules.CellLevelFor(given.Vehicle);
            var groundSpacing = PointSpacing.Of(new(survey), new(classes.Drivable)) ?? spacing;
            var safetyDistance = given.SafetyDistance ?? SurfaceSafetyDistance(groundSpacing, given.Vehicle);
            settings = settings with { SafetyDistance = safetyDistance };
            nodeSpacing = Math.Max(groundSpacing, cell);
            // A tile much narrower than its halo gains nothing, and a vast one would need vast grids.
            var rules = new SurfaceRules(settings);
            tiling = new(rules.GridLevel + 8, Square.LevelNear(2 * rules.Halo), 3 * TileLayout.MaxPoints, rules.WidestHazard);
            longestEdge = rules.LongestEdge;
        }

        if (given.TileSize is { } size)
            tiling = tiling with { Widest = LevelNear(size * Point.PerMetre, tiling.Widest) };
        var layout = new TileLayout(tiling.Cover(survey), longestEdge);
        return new(layout, settings, spacing, LevelNear(NodesAcrossPatch * nodeSpacing, WidestLevel));
    }

    public static BuildPlan Load(IStore store, GraphKeys keys)
    {
        var blob = new BlobReader(store, keys.Layout);
        var (layout, settings) = (TileLayout.Read(blob), blob.Json(TerrainDocuments.Default.GraphSettings));

        // Tiles that were built under different rules would not meet at their borders, so such a build starts again.
        return blob.Format == 1 && settings.Model == GraphModel.Surface
            ? throw new StoredDataException(keys.Layout, "was left unfinished by an earlier release")
            : new(layout, settings, blob.Value<double>(), blob.Value<int>());
    }

    public void Save(IStore store, GraphKeys keys) =>
        Layout.Write(new BlobWriter().Begin()).Json(Settings, TerrainDocuments.Default.GraphSettings)
            .Value(Spacing).Value(PatchLevel).Save(store, keys.Layout);

    /// <summary>The default in metres, for ground points that are so many millimetres apart.</summary>
    public static double SurfaceSafetyDistance(double groundSpacing, Vehicle vehicle) =>
        DefaultSafetyDistance(groundSpacing, least: (1 << SurfaceRules.CellLevelFor(vehicle)) / 256);

    private static int LevelNear(double side, int widest) => Math.Clamp(Square.LevelNear(side), Tiling.NarrowestLevel, widest);

    /// <summary>
    /// Five spacings, up to the half metre: points strewn at random leave a hole that wide once in ten million.
    /// </summary>
    private static double DefaultSafetyDistance(double spacing, double least) =>
        Math.Max(least, Math.Ceiling(5 * spacing / 500) / 2);
}
