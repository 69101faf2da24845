using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Rendering;

/// <summary>A rectangle on the map, in metres. For a survey in degrees or feet, those are not its own coordinates.</summary>
public sealed record MapExtent(double West, double South, double East, double North)
{
    public static MapExtent Of(Box box) => new(
        box.MinX / Point.PerMetre, box.MinY / Point.PerMetre, (box.MaxX + 1) / Point.PerMetre, (box.MaxY + 1) / Point.PerMetre);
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

    /// <summary>Few enough that the next square never waits long behind this one.</summary>
    private const int MaxTilesPerRequest = 12, MaxNodesPerRequest = 1_500_000;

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
        Limits.RequireQuantity("The level", level, FinestLevel, CoarsestLevel);
        var side = (long)TilePixels << level;
        long Edge(int number) => (long)Math.Clamp((double)number * side, -1e15, 1e15);
        var area = new Box(Edge(column), Edge(row), Edge(column) + side - 1, Edge(row) + side - 1);

        // The survey sharpens from its middle outwards, across the borders of the squares.
        var survey = planner.Graph.Manifest.Extent;
        var middle = Box.At((survey.MinX + survey.MaxX) / 2, (survey.MinY + survey.MaxY) / 2);
        double Remoteness(Square tile) => tile.Box.SquaredDistanceTo(middle);

        var relief = Relief.Of(planner.Graph);
        var maxTiles = relief.TilesHolding(MaxNodesPerRequest, MaxTilesPerRequest);
        var sketchFirst = planner.Graph.Layout.Count > maxTiles;
        var (colours, isComplete) = relief.Render(area, level, maxTiles, Remoteness, sketchFirst, cancellation);
        return new(Png.Encode(TilePixels, TilePixels, (x, y) => colours[x, TilePixels - 1 - y]), isComplete);
    }
}
