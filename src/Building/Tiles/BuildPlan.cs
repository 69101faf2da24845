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
    /// <summary>In metres: the least default safety distance of the points model.</summary>
    private const double MinPointsSafetyDistance = 2;

    /// <summary>
    /// In metres: the least default safety distance of the surface model, about four of its cells. A small vehicle has smaller
    /// cells.
    /// </summary>
    private const double MinSurfaceSafetyDistance = 2, MinSmallVehicleSafetyDistance = 1;

    /// <summary>In metres: the default safety distance is rounded up to a multiple of this.</summary>
    private const double SafetyDistanceRounding = 0.5;

    /// <summary>A surface tile is at most 2^8 grid cells wide, which bounds the memory of its grids.</summary>
    private const int MaxGridLevels = 8;

    /// <summary>
    /// In halos: a crowded surface tile is split down to about this width. A narrower one would be mostly halo.
    /// </summary>
    private const int MinHalosAcrossTile = 2;

    /// <summary>A surface tile with more points is quartered. It affects only memory and speed.</summary>
    private const int MaxSurfacePoints = 3 * TileLayout.MaxPoints;

    public static BuildPlan For(ScatteredSurvey survey, GraphSettings given, ClassTable classes)
    {
        var spacing = PointSpacing.Of(new(survey), ClassSet.All)!.Value;
        var (settings, nodeSpacing) = (given with { Neighbours = given.Neighbours ?? given.DefaultNeighbours }, spacing);
        var tiling = new Tiling(Tiling.LargestTileLevel, Tiling.SmallestTileLevel, TileLayout.MaxPoints, Overhang: 0);
        long longestEdge;
        if (given.Model == GraphModel.Points)
        {
            var safetyDistance = given.SafetyDistance ?? DefaultSafetyDistance(spacing, MinPointsSafetyDistance);
            settings = settings with { SafetyDistance = safetyDistance };
            longestEdge = Point.Millimetres(settings.SafetyDistance.Value);
        }
        else
        {
            var cell = 1 << SurfaceRules.CellLevelFor(given.Vehicle);
            var groundSpacing = PointSpacing.Of(new(survey), new(classes.Drivable)) ?? spacing;
            var safetyDistance = given.SafetyDistance ?? SurfaceSafetyDistance(groundSpacing, given.Vehicle);
            settings = settings with { SafetyDistance = safetyDistance };
            nodeSpacing = Math.Max(groundSpacing, cell);
            var rules = new SurfaceRules(settings);
            tiling = new(
                rules.GridLevel + MaxGridLevels, Square.LevelNear(MinHalosAcrossTile * rules.Halo), MaxSurfacePoints,
                rules.MaxHazardRadius);
            longestEdge = rules.LongestEdge;
        }

        if (given.TileSize is { } size)
            tiling = tiling with { MaxLevel = LevelNear(size * Point.PerMetre, tiling.MaxLevel) };
        var layout = new TileLayout(tiling.Cover(survey), longestEdge);
        var patchLevel = LevelNear(GraphManifest.NodesAcrossCoarseCell * nodeSpacing, Tiling.LargestTileLevel);
        return new(layout, settings, spacing, patchLevel);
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
        DefaultSafetyDistance(
            groundSpacing, SurfaceRules.IsSmall(vehicle) ? MinSmallVehicleSafetyDistance : MinSurfaceSafetyDistance);

    private static int LevelNear(double side, int maxLevel) =>
        Math.Clamp(Square.LevelNear(side), Tiling.SmallestTileLevel, maxLevel);

    /// <summary>In metres, as is <paramref name="min"/>. The spacing is in millimetres.</summary>
    private static double DefaultSafetyDistance(double spacing, double min)
    {
        var multiples = Math.Ceiling(PointSpacing.PerSafetyDistance * spacing / (SafetyDistanceRounding * Point.PerMetre));
        return Math.Max(min, multiples * SafetyDistanceRounding);
    }
}
