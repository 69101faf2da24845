using System.Numerics;

namespace NavCluster.Terrain.Ground;

/// <summary>
/// The minimum or maximum within an octagon of each cell, in place. An octagon is four lines swept along each other,
/// and each pass can treble a line, so the widest window takes a dozen vector passes. The grid must have an empty margin.
/// </summary>
internal sealed class OctagonWindow(int width, int cells)
{
    private readonly int[] scratch = new int[cells];

    /// <summary>The percentage of a radius that each diagonal takes: 1 - 1/√2 makes the eight sides equal.</summary>
    private const int DiagonalPercent = 29;

    public static int DiagonalOf(int radius) => radius * DiagonalPercent / 100;

    public void Erode(int[] grid, int radius) => Sweep(grid, radius, takesMin: true);

    public void Dilate(int[] grid, int radius) => Sweep(grid, radius, takesMin: false);

    private void Sweep(int[] grid, int radius, bool takesMin)
    {
        var diagonal = DiagonalOf(radius);
        var straight = radius - 2 * diagonal;
        ReadOnlySpan<(int Stride, int Length)> lines =
            [(1, straight), (width, straight), (width + 1, diagonal), (width - 1, diagonal)];
        var (from, to) = (grid, scratch);
        foreach (var (stride, length) in lines)
        {
            for (int covered = 0, growth; covered < length; covered += growth)
            {
                growth = Math.Min(2 * covered + 1, length - covered);
                Pass(from, to, growth * stride, takesMin);
                (from, to) = (to, from);
            }
        }
        if (from != grid)
            from.CopyTo(grid, 0);
    }

    private static void Pass(int[] from, int[] to, int offset, bool takesMin)
    {
        var at = offset;
        for (; at + offset + Vector<int>.Count <= from.Length; at += Vector<int>.Count)
        {
            Vector<int> before = new(from, at - offset), here = new(from, at), after = new(from, at + offset);
            (takesMin ? Vector.Min(before, Vector.Min(here, after)) : Vector.Max(before, Vector.Max(here, after))).CopyTo(to, at);
        }
        from.AsSpan(0, offset).CopyTo(to);
        from.AsSpan(at).CopyTo(to.AsSpan(at));
    }
}
