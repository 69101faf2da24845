using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Replaces the hazards of one kind in each small cell with one disc that covers them, so that cost follows area and not density.
/// </summary>
internal sealed class HazardMerger
{
    /// <summary>Cells of a quarter of a metre.</summary>
    private const int CellLevel = 8;

    private readonly Buffer<Hazard> hazards = new();
    private readonly Buffer<long> groups = new();

    public void Add(in Hazard hazard)
    {
        var (row, column) = ((long)(hazard.Y >> CellLevel), (long)(hazard.X >> CellLevel));
        hazards.Add(hazard);
        groups.Add((row << 36) + (column << 4) + ((int)hazard.Kind << 1) + (hazard.Storey.IsDeck ? 1 : 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(Buffer<Hazard> merged)
    {
        groups.Span.Sort(hazards.Span);
        for (int start = 0, end = 0; start < groups.Count; start = end)
        {
            while (end < groups.Count && groups[end] == groups[start])
                end++;
            merged.Add(Cover(hazards.Span[start..end]));
        }
        hazards.Clear();
        groups.Clear();
    }

    /// <summary>It has the height and class of the tallest, and stands on the lowest ground.</summary>
    private static Hazard Cover(ReadOnlySpan<Hazard> group)
    {
        var (box, tallest, lowest) = (Box.Empty, group[0], group[0].Storey);
        foreach (var hazard in group)
        {
            box = box.Union(Box.At(hazard.X, hazard.Y));
            tallest = (hazard.Height, hazard.Class).CompareTo((tallest.Height, tallest.Class)) > 0 ? hazard : tallest;
            lowest = hazard.Storey.Z < lowest.Z ? hazard.Storey : lowest;
        }
        var (x, y, radius) = ((int)(box.MinX + box.MaxX) >> 1, (int)(box.MinY + box.MaxY) >> 1, 0.0);
        foreach (var hazard in group)
        {
            var (dx, dy) = (hazard.X - x, hazard.Y - y);
            radius = Math.Max(radius, Math.Sqrt(dx * dx + dy * dy) + hazard.Radius);
        }
        return tallest with { X = x, Y = y, Radius = (int)Math.Ceiling(radius), Storey = lowest };
    }
}
