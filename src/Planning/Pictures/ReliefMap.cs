using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Pictures;

/// <summary>A rectangle on the map, in metres. For a survey in degrees or feet, those are not its own coordinates.</summary>
public sealed record MapExtent(double West, double South, double East, double North)
{
    public static MapExtent Of(Box box) =>
        new(box.MinX / Point.PerMetre, box.MinY / Point.PerMetre, (box.MaxX + 1) / Point.PerMetre,
            (box.MaxY + 1) / Point.PerMetre);
}

/// <summary>What a client needs to show a graph's relief, and to place the survey's coordinates on it.</summary>
/// <param name="Lattice">
/// The survey's x and y at evenly spaced places over the extent, in rows from the south-west corner. Interpolate between them.
/// </param>
public sealed record MapDescription(
    MapExtent Extent, IReadOnlyList<IReadOnlyList<double[]>> Lattice, bool HasLonLat, IReadOnlyList<LegendEntry> Legend);

/// <param name="IsComplete">False while parts are only sketched. Each request then paints more of them.</param>
public sealed record ReliefTile(byte[] Png, bool IsComplete);

/// <summary>A graph as a map of square pictures.</summary>
public static class ReliefMap
{
    public const int TilePixels = 256, FinestLevel = 4, CoarsestLevel = 24;

    private const int LatticeSteps = 16;

    /// <summary>Few enough that a route never waits long behind a picture.</summary>
    private const int MostTilesPerRequest = 12;

    public static MapDescription Describe(RoutePlanner planner)
    {
        var extent = MapExtent.Of(planner.Graph.Manifest.Extent);
        double[] Place(double east, double north)
        {
            var (x, y, _) = planner.Coordinates.Frame.ToSurvey(
                double.Lerp(extent.West, extent.East, east), double.Lerp(extent.South, extent.North, north), 0);
            return [x, y];
        }

        double[] shares = [.. Enumerable.Range(0, LatticeSteps + 1).Select(step => (double)step / LatticeSteps)];
        return new(
            extent,
            [.. shares.Select(north => Array.ConvertAll(shares, east => Place(east, north)))],
            planner.HasLonLat,
            [.. Palette.Legend.Select(entry => new LegendEntry(entry.Name, Palette.Css(entry.Colour)))]);
    }

    /// <param name="level">A pixel's side is two to this power, in millimetres.</param>
    /// <param name="column">Counts east from the map's origin, as <paramref name="row"/> counts north.</param>
    public static ReliefTile Render(RoutePlanner planner, int level, int column, int row, CancellationToken cancellation)
    {
        Limits.Require("The level", level, FinestLevel, CoarsestLevel);
        var side = (long)TilePixels << level;
        var (west, south) =
            ((long)Math.Clamp((double)column * side, -1e15, 1e15), (long)Math.Clamp((double)row * side, -1e15, 1e15));
        var (colours, isComplete) = Relief.Of(planner.Graph)
            .Render(new(west, south, west + side - 1, south + side - 1), level, MostTilesPerRequest, _ => 0, cancellation);
        return new(Png.Encode(TilePixels, TilePixels, (x, y) => colours[x, TilePixels - 1 - y]), isComplete);
    }
}
