using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

public static class TileReading
{
    /// <summary>Passes on each point of an area once, in parts that are small enough to hold.</summary>
    public static void ReadDistinct(this BlockReader reader, Box area, Square tile, Action<ReadOnlySpan<LocalPoint>> receive)
    {
        var (points, parts) = (new DistinctPoints(), new Stack<Box>([area]));
        while (parts.TryPop(out var part))
        {
            var expected = reader.Survey.EstimatePoints(part);
            var (width, depth) = (part.MaxX - part.MinX, part.MaxY - part.MinY);
            if (expected <= 2 * TileLayout.MaxPoints || width + depth == 0)
            {
                points.Clear((int)expected);
                reader.Read(part, tile, points.Add);
                receive(points.Span);
            }
            else if (width > depth)
            {
                parts.Push(part with { MaxX = part.MinX + width / 2 });
                parts.Push(part with { MinX = part.MinX + width / 2 + 1 });
            }
            else
            {
                parts.Push(part with { MaxY = part.MinY + depth / 2 });
                parts.Push(part with { MinY = part.MinY + depth / 2 + 1 });
            }
        }
    }

    /// <summary>How far a point of a tile is from the rim of the tile's halo, in plan.</summary>
    public static long DistanceToRim(this LocalPoint point, Square tile, int halo) =>
        halo + Math.Min(Math.Min(point.X, point.Y), tile.Side - 1 - Math.Max(point.X, point.Y));
}
