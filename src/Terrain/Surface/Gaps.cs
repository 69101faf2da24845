using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Rolls a disc as wide as the safety distance round each node. Wherever it holds no ground, it is a hazard; together those
/// discs fence in every hole in the data, the survey's edge, and the sides of a bridge.
/// </summary>
internal static class Gaps
{
    /// <summary>Eight directions over half a turn; the rest are their opposites.</summary>
    private static readonly Vector256<float> East = Vector256.Create(Headings.Fan(8, direction => direction.X));
    private static readonly Vector256<float> North = Vector256.Create(Headings.Fan(8, direction => direction.Y));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Find(
        GroundMap ground, int index, ReadOnlySpan<int> neighbours, Grid<LocalPoint> others, int width, Buffer<Hazard> hazards)
    {
        var nodes = ground.Nodes;
        ref readonly var node = ref nodes[index];
        var empty = 0xFFFFu;
        foreach (var neighbour in neighbours)
        {
            if ((empty &= ~Filled(nodes[neighbour], node, width)) == 0)
                return;
        }
        foreach (var run in ground.NodeGrid.Near(node.X, node.Y, width))
        {
            foreach (ref readonly var other in nodes[run])
                empty &= other.Storey.Meets(node.Storey) ? ~Filled(other, node, width) : empty;
        }

        for (; empty != 0; empty &= empty - 1)
        {
            var direction = (int)uint.TrailingZeroCount(empty);
            var radius = direction < 8 ? width / 2 : -width / 2;
            var (x, y) = (node.X + (int)(East[direction % 8] * radius), node.Y + (int)(North[direction % 8] * radius));
            hazards.Add(new(x, y, width / 2, node.Storey, CauseOf(x, y, width / 2, node, others)));
        }
    }

    /// <summary>A bit for each of the sixteen discs touching a node that another node lies in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Filled(in GroundNode other, in GroundNode node, int width)
    {
        float dx = other.X - node.X, dy = other.Y - node.Y;
        var (reach, square) = ((East * dx + North * dy) * width, Vector256.Create(dx * dx + dy * dy));
        var ahead = Vector256.LessThan(square, reach).ExtractMostSignificantBits();
        var behind = Vector256.LessThan(square, -reach).ExtractMostSignificantBits();
        return ahead | behind << 8;
    }

    /// <summary>
    /// A gap is named after what fills it. Beside a deck, that is the drop. An obstacle must reach the half of the disc that is
    /// farther from the node, since a few branches over the survey's edge are not why the ground ends there.
    /// </summary>
    private static Cause CauseOf(int x, int y, int radius, in GroundNode node, Grid<LocalPoint> others)
    {
        var (water, rest, isFilled) = (0, 0, false);
        foreach (var run in others.Near(x, y, radius))
        {
            foreach (var point in others.Items[run])
            {
                long dx = point.X - x, dy = point.Y - y;
                if (dx * dx + dy * dy >= (long)radius * radius)
                    continue;
                (water, rest) = point.Class == PointClasses.Water ? (water + 1, rest) : (water, rest + 1);
                isFilled |= dx * (x - node.X) + dy * (y - node.Y) > 0;
            }
        }
        return water > rest ? Cause.Water : node.IsDeck ? Cause.Step : isFilled ? Cause.Obstacle : Cause.NoData;
    }
}
