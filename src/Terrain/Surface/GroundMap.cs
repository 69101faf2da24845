using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>How close the vehicle's box comes to a hazard, and which one.</summary>
public readonly record struct Approach(double Clearance, Hazard Hazard);

/// <summary>The ground that a leg may cross.</summary>
public interface IGround
{
    /// <summary>The map of the tile that holds a place; null far from any points.</summary>
    GroundMap? MapAt(long x, long y);
}

/// <summary>
/// The ground and the hazards of one tile and a little beyond, against which any pose or leg can be tested. Places count from
/// the tile's corner.
/// </summary>
public sealed class GroundMap : IGround
{
    /// <summary>
    /// The search for the nearest node packs these into one key, from the top: squared distance, height difference, index.
    /// </summary>
    private const int IndexBits = 24, HeightBits = 4, DistanceShift = IndexBits + HeightBits;

    /// <summary>Height differences break ties in units of 2^6 millimetres.</summary>
    private const int HeightUnitLevel = 6;

    private readonly SurfaceRules rules;
    private readonly bool isStored;

    internal GroundMap(SurfaceRules rules) => this.rules = rules;

    internal GroundMap(SurfaceRules rules, BlobReader blob) : this(rules)
    {
        (Square, isStored) = (blob.Value<Square>(), true);
        GroundFormat.ReadNodes(blob, NodeGrid, rules.GridLevel);
        GroundFormat.ReadHazards(blob, HazardGrid, rules.GridLevel);
    }

    public Square Square { get; }

    public ReadOnlySpan<GroundNode> Nodes => NodeGrid.Items;

    public ReadOnlySpan<Hazard> Hazards => HazardGrid.Items;

    /// <summary>About how much memory it holds.</summary>
    public int Bytes => 32 * (Nodes.Length + Hazards.Length) + 4 * (NodeGrid.Cells + HazardGrid.Cells);

    internal Grid<GroundNode> NodeGrid { get; } = new();

    internal Grid<Hazard> HazardGrid { get; } = new();

    /// <summary>In millimetres: the nearest node is looked for this close first. It affects only speed.</summary>
    private int FirstSearchRadius
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => NodeGrid.CellSide * 2 / 3;
    }

    /// <summary>Whether it holds every node that may be the nearest to a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool Covers(long x, long y) => !isStored || Square.Box.Contains(x, y);

    /// <summary>While a tile is built, its one map holds all the ground that its edges reach.</summary>
    GroundMap IGround.MapAt(long x, long y) => this;

    /// <summary>The nearest node on a storey; ties go to the nearer in height. Null in a gap in the data.</summary>
    public int? Nearest(int x, int y, Storey storey) => Nearest(x, y, storey, exactKind: false);

    /// <summary>
    /// The nearest node to each of eight places along a line, for a vehicle that is not on a deck. A lane is negative if a deck
    /// is near, two nodes are equally near, or no node is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<int> NearestToEach(Vector256<int> x, Vector256<int> y)
    {
        var nodes = Nodes;
        var radius = Math.Min(FirstSearchRadius, rules.MaxHazardRadius);
        var (west, east) = (Math.Min(x[0], x[7]) - radius, Math.Max(x[0], x[7]) + radius);
        var (south, north) = (Math.Min(y[0], y[7]) - radius, Math.Max(y[0], y[7]) + radius);
        Vector256<int> none = Vector256.Create(-1), nearest = none, minSquare = Vector256.Create(radius * radius + 1);

        // Squares of distances must fit a lane.
        if (Math.Max(east - west, north - south) + NodeGrid.CellSide > short.MaxValue)
            return none;
        foreach (var run in NodeGrid.Within(west, south, east, north))
        {
            for (var index = run.Start.Value; index < run.End.Value; index++)
            {
                ref readonly var node = ref nodes[index];
                if (node.IsDeck)
                    return none;
                Vector256<int> dx = Vector256.Create(node.X) - x, dy = Vector256.Create(node.Y) - y, square = dx * dx + dy * dy;
                nearest = Vector256.ConditionalSelect(Vector256.LessThan(square, minSquare), Vector256.Create(index), nearest);
                nearest |= Vector256.Equals(square, minSquare);
                minSquare = Vector256.Min(minSquare, square);
            }
        }
        return nearest;
    }

    /// <summary>Adds the numbers of the nodes within a distance of a place, on any storey.</summary>
    public void NodesNear(int x, int y, int radius, List<int> found)
    {
        foreach (var run in NodeGrid.Near(x, y, radius))
        {
            for (var node = run.Start.Value; node < run.End.Value; node++)
            {
                if (Nodes[node].SquaredDistanceTo(x, y) <= (long)radius * radius)
                    found.Add(node);
            }
        }
    }

    /// <summary>Adds the hazards whose discs come within a distance of a place, on any storey.</summary>
    public void HazardsNear(int x, int y, int distance, List<Hazard> found)
    {
        foreach (var run in HazardGrid.Near(x, y, distance + rules.MaxHazardRadius))
        {
            foreach (var hazard in Hazards[run])
            {
                long dx = hazard.X - x, dy = hazard.Y - y, reach = distance + hazard.Radius;
                if (dx * dx + dy * dy <= reach * reach)
                    found.Add(hazard);
            }
        }
    }

    /// <summary>The headings at which the box fits at a place, and the room from there to the nearest hazard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Headings Fitting, int Room) Surroundings(int x, int y, Storey storey, int hazardRange)
    {
        var (fitting, room, turningRoom) = (Headings.All, (float)hazardRange, (float)rules.Body.TurningRoom);
        var hazards = Hazards;
        // Search the turning room first. If a hazard lies within it, farther ones cannot matter.
        for (var look = 0; look < 2 && (look == 0 || room > turningRoom); look++)
        {
            var within = (int)(look == 0 ? turningRoom : room) + 1;
            foreach (var run in HazardGrid.Near(x, y, within + rules.MaxHazardRadius))
            {
                foreach (ref readonly var hazard in hazards[run])
                {
                    float dx = hazard.X - x, dy = hazard.Y - y, reach = within + hazard.Radius, square = dx * dx + dy * dy;
                    if (square > reach * reach || !hazard.Storey.Meets(storey))
                        continue;
                    var gap = MathF.Sqrt(square) - hazard.Radius;
                    room = float.MinNative(room, gap);
                    if (gap <= turningRoom && !fitting.IsEmpty)
                        fitting &= rules.Body.ClearHeadings(dx, dy, hazard.Radius);
                }
            }
        }
        return (fitting, (int)Math.Max(room, 0));
    }

    /// <summary>
    /// The closest approach as the box moves along a unit direction; null if nothing comes within <paramref name="horizon"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Approach? Sweep(double x, double y, (double X, double Y) direction, double length, Storey storey, double horizon)
    {
        var (endX, endY) = (x + direction.X * length, y + direction.Y * length);
        var reach = rules.Body.Radius + horizon + rules.MaxHazardRadius + 1;
        var body = rules.Body;
        Approach? closest = null;
        var (west, east) = ((int)(Math.Min(x, endX) - reach), (int)(Math.Max(x, endX) + reach));
        var (south, north) = ((int)(Math.Min(y, endY) - reach), (int)(Math.Max(y, endY) + reach));
        foreach (var run in HazardGrid.Within(west, south, east, north))
        {
            foreach (ref readonly var hazard in Hazards[run])
            {
                double dx = hazard.X - x, dy = hazard.Y - y, within = horizon + hazard.Radius;
                var (along, aside) = (dx * direction.X + dy * direction.Y, dy * direction.X - dx * direction.Y);
                var square = body.SquaredDistanceFromSweep(along, aside, length);
                if (square <= within * within && within >= 0 && hazard.Storey.Meets(storey))
                    closest = new(horizon = Math.Sqrt(square) - hazard.Radius, hazard);
            }
        }
        return closest;
    }

    /// <param name="exactKind">Take only decks, or only other ground, as the storey is, at any height.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int? Nearest(int x, int y, Storey storey, bool exactKind)
    {
        var nodes = Nodes;
        for (var radius = FirstSearchRadius; ; radius = rules.MaxHazardRadius)
        {
            // Taking the minimum of packed keys needs no branch.
            var reach = (long)Math.Min(radius, rules.MaxHazardRadius);
            var minKey = long.MaxValue;
            foreach (var run in NodeGrid.Near(x, y, radius))
            {
                for (var index = run.Start.Value; index < run.End.Value; index++)
                {
                    ref readonly var node = ref nodes[index];
                    var rise = (node.Z - storey.Z) >> HeightUnitLevel;
                    var height = (long)Math.Min(rise ^ (rise >> 31), (1 << HeightBits) - 1);
                    var key = node.SquaredDistanceTo(x, y) << DistanceShift | height << IndexBits | (uint)index;
                    if (node.IsDeck == storey.IsDeck || (!exactKind && node.Storey.Meets(storey)))
                        minKey += (key - minKey) & ((key - minKey) >> 63);
                }
            }
            var best = minKey >> DistanceShift <= reach * reach ? (int)minKey & ((1 << IndexBits) - 1) : -1;
            if (best >= 0 || radius >= rules.MaxHazardRadius)
                return best >= 0 ? best : null;
        }
    }
}
