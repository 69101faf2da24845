using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Places discs as wide as the safety distance around each node. Each disc that holds no ground is a hazard. Together they
/// enclose every hole in the data, the edge of the survey and the sides of a bridge.
/// </summary>
/// <param name="spacing">Of all the survey's points, in millimetres.</param>
internal sealed class Gaps(SurfaceRules rules, ClassTable classes, double spacing)
{
    /// <summary>
    /// A gap is under a canopy if at least one echo in this many is vegetation or an early return. The edge of a roof, or a
    /// branch above it, gives fewer.
    /// </summary>
    private const int EchoesPerLeaf = 4;

    /// <summary>
    /// An obstacle in a gap gives at least this share of the usual density of echoes. Water and the survey's edge give only a
    /// few strays.
    /// </summary>
    private const double MinFill = 0.2;

    /// <summary>
    /// Directions over half a turn, one in each vector lane. Each gives two discs, on opposite sides of the node.
    /// </summary>
    private const int Directions = 8;

    private static readonly Vector256<float> East = Vector256.Create(Headings.Fan(Directions, direction => direction.X));
    private static readonly Vector256<float> North = Vector256.Create(Headings.Fan(Directions, direction => direction.Y));

    private readonly int width = rules.SafetyDistance;
    private readonly int[] classCounts = new int[PointClasses.Count];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(GroundMap ground, int index, ReadOnlySpan<int> neighbours, Grid<Echo> echoes, Buffer<Hazard> hazards)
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
            var radius = direction < Directions ? width / 2 : -width / 2;
            var lane = direction % Directions;
            var (x, y) = (node.X + (int)(East[lane] * radius), node.Y + (int)(North[lane] * radius));
            hazards.Add(GapAt(x, y, node, echoes));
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
        return ahead | behind << Directions;
    }

    /// <summary>
    /// The cause of a gap is what fills it, or the drop if it lies beside a deck. An obstacle must reach the far half of the
    /// disc. A canopy is no obstacle: the ground under it is only unseen.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Hazard GapAt(int x, int y, in GroundNode node, Grid<Echo> echoes)
    {
        var (radius, water, leaves, all, beyond) = (width / 2, 0, 0, 0, 0);
        var commonest = (Count: 0, Class: (byte)0);
        Array.Clear(classCounts);
        foreach (var run in echoes.Near(x, y, radius))
        {
            foreach (var echo in echoes.Items[run])
            {
                long dx = echo.X - x, dy = echo.Y - y;
                if (echo.IsGround || dx * dx + dy * dy >= (long)radius * radius)
                    continue;
                var (meaning, count) = (classes[echo.Class], ++classCounts[echo.Class]);
                all++;
                water += meaning == ClassMeaning.Water ? 1 : 0;
                leaves += meaning == ClassMeaning.Vegetation || (!echo.IsLast && meaning != ClassMeaning.Solid) ? 1 : 0;
                beyond += dx * (x - node.X) + dy * (y - node.Y) > 0 ? 1 : 0;
                if (count > commonest.Count || (count == commonest.Count && echo.Class > commonest.Class))
                    commonest = (count, echo.Class);
            }
        }
        var isFilled = beyond * spacing * spacing > MinFill * Math.PI * radius * radius / 2;
        var cause = 2 * water > all ? Cause.Water
            : node.IsDeck ? Cause.Step
            : isFilled && EchoesPerLeaf * leaves < all ? Cause.Obstacle
            : Cause.NoData;
        return new(x, y, radius, node.Storey, cause, HazardKind.Gap) { Class = commonest.Class };
    }
}
