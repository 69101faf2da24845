using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.PointClasses;

namespace NavCluster.Terrain.Surface;

/// <summary>Decides which of the points that are not ground stand in the vehicle's way.</summary>
/// <param name="spacing">Of all the survey's points, in millimetres.</param>
internal sealed class Obstacles(SurfaceRules rules, double spacing)
{
    /// <summary>A deck's underside is not seen, so this many millimetres are allowed for its depth.</summary>
    private const int DeckDepth = 500;

    /// <summary>Hazards of one kind within a cell of this level merge into one.</summary>
    private const int MergeLevel = 8;

    /// <summary>A wall's top is level to this, and no taller than that. Anything taller must also hide the ground.</summary>
    private const int TopFlatness = 100, TallestWall = 5000;

    /// <summary>The height of the ground grows less certain with the distance from a node, by this gradient.</summary>
    private const double Doubt = 0.1;

    /// <summary>Vegetation and wires: the ground beneath them is judged by its own points.</summary>
    private static readonly ClassSet SeenThrough =
        new([LowVegetation, MediumVegetation, HighVegetation, GuardWire, Conductor, WireConnector]);

    private readonly double maxStep = rules.Vehicle.MaxStep * Point.PerMetre, height = rules.Vehicle.Height * Point.PerMetre;
    private readonly int topRadius = (int)Math.Min(Math.Max(2.8 * spacing, 400), rules.SafetyDistance);
    private readonly Buffer<Hazard> found = new();

    /// <param name="lifts">How far each node's wider plane passes above it.</param>
    public void Find(GroundMap ground, Box area, ReadOnlySpan<int> lifts, Grid<LocalPoint> others, Buffer<Hazard> hazards)
    {
        var hasDecks = false;
        foreach (ref readonly var node in ground.Nodes)
        {
            hasDecks |= node.IsDeck;
            if (node.IsDeck && GroundCloseBelow(ground, node) is { } below)
                hazards.Add(new(node.X, node.Y, 0, below, Cause.Obstacle));
        }

        for (var cell = 0; cell < others.Cells; cell++)
        {
            found.Clear();
            foreach (var point in others.InCell(cell))
            {
                if (!area.Contains(point.X, point.Y))
                    continue;
                Judge(point, onDeck: false, ground, lifts, others);
                if (hasDecks)
                    Judge(point, onDeck: true, ground, lifts, others);
            }
            Merge(found.Span, hazards);
        }
    }

    /// <summary>The ground under a deck, if there is too little headroom between the two.</summary>
    private Storey? GroundCloseBelow(GroundMap ground, in GroundNode deck)
    {
        if (ground.Nearest(deck.X, deck.Y, new(deck.Z, false), exactKind: true) is not { } index)
            return null;
        var below = ground.Nodes[index].Storey;
        var passesOver = !below.Meets(deck.Storey) && deck.Z > below.Z;
        return passesOver && deck.Z - below.Z - DeckDepth < height ? below : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(LocalPoint point, bool onDeck, GroundMap ground, ReadOnlySpan<int> lifts, Grid<LocalPoint> others)
    {
        if (ground.Nearest(point.X, point.Y, new(point.Z, onDeck), exactKind: true) is not { } index)
            return;
        ref readonly var node = ref ground.Nodes[index];
        var distance = Math.Sqrt(node.SquaredDistanceTo(point.X, point.Y));
        var above = point.Z - node.HeightAt(point.X, point.Y);
        if (point.Class == Water)
        {
            if (!onDeck)
                found.Add(new(point.X, point.Y, Extent(distance), new(point.Z, false), Cause.Water));
        }
        else if (above > maxStep && (point.Class == Building || IsTopOfSolid(point, above, distance, others)))
        {
            found.Add(new(point.X, point.Y, Extent(distance), node.Storey, Cause.Obstacle));
        }
        else if (Math.Max(above, above - lifts[index] - 200) > maxStep + Doubt * Math.Max(0, distance - 500)
            && Math.Min(above, above - lifts[index]) < height + Doubt * distance)
        {
            found.Add(new(point.X, point.Y, 0, node.Storey, Cause.Obstacle));
        }
    }

    /// <summary>What a point lies on may reach halfway to the nearest ground.</summary>
    private int Extent(double distanceToGround) => (int)Math.Min(distanceToGround / 2, spacing);

    /// <summary>
    /// An unlabelled wall, roof or lorry differs from a canopy in that all the high points about lie level with each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsTopOfSolid(LocalPoint point, double above, double distanceToGround, Grid<LocalPoint> others)
    {
        if (SeenThrough.Contains(point.Class) || above < 500 || (above > TallestWall && distanceToGround < 1.5 * spacing))
            return false;
        var level = 0;
        foreach (var run in others.Near(point.X, point.Y, topRadius))
        {
            foreach (var other in others.Items[run])
            {
                var squaredRun = other.SquaredDistanceTo(point with { Z = other.Z });
                if (squaredRun > (long)topRadius * topRadius)
                    continue;
                if (point.Z - other.Z > above - 300 || SeenThrough.Contains(other.Class))
                    continue;
                if (Math.Abs(other.Z - point.Z) > TopFlatness + 0.05 * Math.Sqrt(squaredRun))
                    return false;
                level++;
            }
        }
        return level >= 4;
    }

    /// <summary>Replaces each group with one disc that covers it, so that cost follows area and not density.</summary>
    private static void Merge(Span<Hazard> all, Buffer<Hazard> merged)
    {
        static (int, int, Cause, bool) Group(Hazard hazard) =>
            (hazard.Y >> MergeLevel, hazard.X >> MergeLevel, hazard.Cause, hazard.Storey.IsDeck);

        all.Sort(static (one, other) =>
        {
            var byGroup = Group(one).CompareTo(Group(other));
            return byGroup != 0 ? byGroup : one.Storey.Z.CompareTo(other.Storey.Z);
        });
        for (int start = 0, end; start < all.Length; start = end)
        {
            var box = Box.Empty;
            for (end = start; end < all.Length && Group(all[end]) == Group(all[start]); end++)
                box = box.Union(Box.At(all[end].X, all[end].Y));
            var (x, y, radius) = ((int)(box.MinX + box.MaxX) >> 1, (int)(box.MinY + box.MaxY) >> 1, 0.0);
            foreach (var hazard in all[start..end])
            {
                var (dx, dy) = (hazard.X - x, hazard.Y - y);
                radius = Math.Max(radius, Math.Sqrt(dx * dx + dy * dy) + hazard.Radius);
            }
            merged.Add(all[start] with { X = x, Y = y, Radius = (int)Math.Ceiling(radius) });
        }
    }
}
