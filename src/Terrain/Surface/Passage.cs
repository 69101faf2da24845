using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// How a node of the surface graph may be driven through. Where the vehicle cannot turn round, on a bank or in a lane, it must
/// leave on the side opposite to the one that it came from. <see cref="Graph.GraphTile.PassageOf"/> gives it for a node.
/// </summary>
public static class Passage
{
    public const int Free = 0;

    /// <summary>For the first arc of a set that is not empty.</summary>
    public static int Through(Headings pivots) => pivots.IsAll ? Free : 1 + pivots.Split().Arc.Axis;

    /// <summary>Of the headings at a place, the arc that a node which is not free stands for.</summary>
    public static Headings ArcOf(int passage, Headings pivots) => pivots.ArcAround((passage - 1) / 2);

    /// <summary>1 when travelling with the node's axis and 0 against it; always 0 at a free node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Sense(int passage, Point from, Point to)
    {
        if (passage == Free)
            return 0;
        var (x, y) = Headings.Direction(passage - 1);
        return (double)x * (to.X - from.X) + (double)y * (to.Y - from.Y) > 0 ? 1 : 0;
    }
}
