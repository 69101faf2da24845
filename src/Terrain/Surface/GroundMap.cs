using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>How close the vehicle's box comes to a hazard, and which one.</summary>
public readonly record struct Approach(double Clearance, Hazard Hazard);

/// <summary>
/// The ground and the hazards of one tile and a little beyond, against which any pose or leg can be tested. Places count from
/// the tile's corner.
/// </summary>
public sealed class GroundMap
{
    private readonly SurfaceRules rules;

    internal GroundMap(SurfaceRules rules) => this.rules = rules;

    internal GroundMap(SurfaceRules rules, BlobReader blob) : this(rules)
    {
        Square = blob.Value<Square>();
        NodeGrid.Fill(GroundFormat.ReadNodes(blob), rules.GridLevel);
        HazardGrid.Fill(GroundFormat.ReadHazards(blob), rules.GridLevel + 1);
    }

    public Square Square { get; }

    public ReadOnlySpan<GroundNode> Nodes => NodeGrid.Items;

    public ReadOnlySpan<Hazard> Hazards => HazardGrid.Items;

    /// <summary>About how much memory it holds.</summary>
    public int Bytes => 32 * (Nodes.Length + Hazards.Length) + 4 * (NodeGrid.Cells + HazardGrid.Cells);

    internal Grid<GroundNode> NodeGrid { get; } = new();

    internal Grid<Hazard> HazardGrid { get; } = new();

    /// <summary>The nearest node on a storey, of two in one place the nearer in height. Null in a gap in the data.</summary>
    public int? Nearest(int x, int y, Storey storey) => Nearest(x, y, storey, exactKind: false);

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

    /// <summary>The headings at which the box fits at a place, and the room from there to the nearest hazard.</summary>
    public (Headings Fitting, int Room) Surroundings(int x, int y, Storey storey, int sight)
    {
        var (fitting, room, turningRoom) = (Headings.All, (float)sight, (float)rules.Body.TurningRoom);
        foreach (var run in HazardGrid.Near(x, y, sight + rules.WidestHazard))
        {
            foreach (ref readonly var hazard in Hazards[run])
            {
                float dx = hazard.X - x, dy = hazard.Y - y, reach = float.MaxNative(room, turningRoom) + hazard.Radius;
                var square = dx * dx + dy * dy;
                if (square > reach * reach || !hazard.Storey.Meets(storey))
                    continue;
                var gap = MathF.Sqrt(square) - hazard.Radius;
                room = float.MinNative(room, gap);
                if (gap <= turningRoom && !fitting.IsEmpty)
                    fitting &= rules.Body.Clearing(dx, dy, hazard.Radius);
            }
        }
        return (fitting, (int)Math.Max(room, 0));
    }

    /// <summary>
    /// The closest approach as the box moves along a unit direction; null if nothing comes within <paramref name="horizon"/>.
    /// </summary>
    public Approach? Sweep(double x, double y, (double X, double Y) direction, double length, Storey storey, double horizon)
    {
        var (endX, endY) = (x + direction.X * length, y + direction.Y * length);
        var reach = rules.Body.Radius + horizon + rules.WidestHazard + 1;
        Approach? closest = null;
        foreach (var run in HazardGrid.Within(
            (int)(Math.Min(x, endX) - reach), (int)(Math.Min(y, endY) - reach), (int)(Math.Max(x, endX)
                + reach), (int)(Math.Max(y, endY) + reach)))
        {
            foreach (ref readonly var hazard in Hazards[run])
            {
                double dx = hazard.X - x, dy = hazard.Y - y, aside = dy * direction.X - dx * direction.Y;
                if (Math.Abs(aside) - rules.Body.HalfWidth - hazard.Radius > horizon || !hazard.Storey.Meets(storey))
                    continue;
                var clearance = rules.Body.DistanceFromSweep(dx * direction.X + dy * direction.Y, aside, length) - hazard.Radius;
                if (clearance <= horizon)
                    (closest, horizon) = (new(clearance, hazard), clearance);
            }
        }
        return closest;
    }

    /// <param name="exactKind">Take only decks, or only other ground, as the storey is, at any height.</param>
    internal int? Nearest(int x, int y, Storey storey, bool exactKind)
    {
        var nodes = Nodes;
        for (var radius = NodeGrid.CellSide / 2; ; radius = Math.Min(2 * radius, rules.WidestHazard))
        {
            var (best, least) = (-1, (long)Math.Min(radius, rules.WidestHazard) * Math.Min(radius, rules.WidestHazard));
            foreach (var run in NodeGrid.Near(x, y, radius))
            {
                for (var index = run.Start.Value; index < run.End.Value; index++)
                {
                    ref readonly var node = ref nodes[index];
                    var square = node.SquaredDistanceTo(x, y);
                    if (square > least || !(exactKind ? node.IsDeck == storey.IsDeck : node.Storey.Meets(storey)))
                        continue;
                    if (square < least || best < 0 || Math.Abs(node.Z - storey.Z) < Math.Abs(nodes[best].Z - storey.Z))
                        (best, least) = (index, square);
                }
            }
            if (best >= 0 || radius >= rules.WidestHazard)
                return best >= 0 ? best : null;
        }
    }
}
