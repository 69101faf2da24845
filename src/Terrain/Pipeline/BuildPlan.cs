using NavCluster.Storage;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Pipeline;

/// <summary>What is decided once the points are known: the tiles, and the settings with every default filled in.</summary>
/// <param name="PatchLevel">The level of the coarse graph's cells.</param>
internal sealed record BuildPlan(TileLayout Layout, GraphSettings Settings, int PatchLevel)
{
    /// <summary>8 km, which keeps a tile's own coordinates far inside 32 bits.</summary>
    private const int WidestTileLevel = 23;

    public static BuildPlan For(ScatteredSurvey survey, GraphSettings given)
    {
        var spacing = PointSpacing.Of(new(survey), ClassSet.All)!.Value;
        var settings = given with
        {
            Neighbours = given.Neighbours ?? GraphSettings.DefaultNeighbours,
            SafetyDistance = given.SafetyDistance ?? DefaultSafetyDistance(spacing),
        };
        var widest = given.TileSize is { } size
            ? Math.Clamp(Square.LevelNear(size * Point.PerMetre), Tiling.NarrowestLevel, WidestTileLevel)
            : WidestTileLevel;
        var layout = new TileLayout(Tiling.Cover(survey, widest), Point.Millimetres(settings.SafetyDistance!.Value));
        return new(layout, settings, Math.Clamp(Square.LevelNear(16 * spacing), Tiling.NarrowestLevel, WidestTileLevel));
    }

    public static BuildPlan Load(IStore store, GraphKeys keys)
    {
        var blob = new BlobReader(store, keys.Layout);
        return new(TileLayout.Read(blob), blob.Json(Documents.Default.GraphSettings), blob.Value<int>());
    }

    public void Save(IStore store, GraphKeys keys) =>
        Layout.Write(new BlobWriter().Begin()).Json(Settings, Documents.Default.GraphSettings).Value(PatchLevel).Save(store, keys.Layout);

    /// <summary>Five spacings, up to the half metre: points strewn at random leave a hole that wide once in ten million.</summary>
    private static double DefaultSafetyDistance(double spacing) => Math.Max(2, Math.Ceiling(5 * spacing / 500) / 2);
}
