using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>The squares that are a graph's tiles, numbered in quadtree order, so that near numbers are near places.</summary>
/// <param name="longestEdge">In millimetres: how far apart two tiles may lie and still share a seam.</param>
public sealed class TileLayout(Square[] tiles, long longestEdge)
{
    /// <summary>A tile with more is quartered. Smaller tiles spend more on borders, and larger ones on memory.</summary>
    public const int MaxPoints = 140_000;

    public int Count => tiles.Length;

    public long LongestEdge => longestEdge;

    public Square this[int tile] => tiles[tile];

    public List<int> Overlapping(Box area)
    {
        List<int> found = [];
        Collect(Square.World, 0, tiles.Length, area, found);
        return found;
    }

    public static TileLayout Read(BlobReader blob) => new(blob.Array<Square>(), blob.Value<long>());

    public BlobWriter Write(BlobWriter blob) => blob.Array<Square>(tiles).Value(longestEdge);

    private void Collect(Square square, int start, int end, Box area, List<int> found)
    {
        if (start == end || !square.Box.Overlaps(area))
            return;
        if (end - start == 1)
        {
            if (tiles[start].Box.Overlaps(area))
                found.Add(start);
            return;
        }
        for (var number = 0; number < 4; number++)
        {
            var quarter = square.Quarter(number);
            var quarterEnd = EndOf(quarter.Box, start, end);
            Collect(quarter, start, quarterEnd, area, found);
            start = quarterEnd;
        }
    }

    /// <summary>The tiles in the quarter come first in the range; finds where they stop.</summary>
    private int EndOf(Box quarter, int start, int end)
    {
        while (start < end)
        {
            var middle = (start + end) / 2;
            (start, end) = quarter.Contains(tiles[middle].X, tiles[middle].Y) ? (middle + 1, end) : (start, middle);
        }
        return start;
    }
}
