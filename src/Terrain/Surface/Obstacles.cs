using System.Runtime.CompilerServices;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using static NavCluster.Terrain.PointClasses;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Decides which of the points that are not ground stand in the vehicle's way. A scanner sees only tops, so one above the
/// vehicle is in its way too, unless the survey shows that the space beneath is free. Lengths are millimetres.
/// </summary>
internal sealed class Obstacles
{
    /// <summary>In millimetres: the depth allowed for a deck, whose underside is not seen.</summary>
    private const int DeckDepth = 500;

    /// <summary>In millimetres: an echo above a deck, and this close to its nodes in plan, stands on the deck.</summary>
    private const int ParapetReach = 1500;

    /// <summary>
    /// In millimetres: a scanner cannot separate two echoes closer than this, so it never sees under anything lower.
    /// </summary>
    private const int DeadZone = 1500;

    /// <summary>
    /// In millimetres: the least spacing that windows are scaled by. In a smaller window, a tuft stops every pulse as a solid
    /// does.
    /// </summary>
    private const int FinestSpacing = 150;

    /// <summary>
    /// A gradient: the height of the ground grows less certain by this much with the distance from the nearest node. Found by
    /// trial on surveys.
    /// </summary>
    private const double UncertaintyGradient = 0.1;

    /// <summary>In millimetres: within this distance of a node, no uncertainty is taken off an echo's height.</summary>
    private const double CertainRadius = 500;

    /// <summary>In point spacings: the preferred side of a cell in the grid of echoes. It affects only speed.</summary>
    private const double SpacingsPerCell = 2;

    /// <summary>
    /// In millimetres: where a node lies more than this above its own plane, the excess is added to the height of nearby
    /// echoes.
    /// </summary>
    private const int MaxNodeAbovePlane = 200;

    private static readonly ClassSet Wires = new([GuardWire, Conductor, WireConnector]);

    private readonly ClassTable classes;
    private readonly EvidenceCollector collector;
    private readonly WallClosing wallClosing;
    private readonly double maxStep, tallestGrowth, headroom;
    private readonly int spacing, gridLevel;
    private readonly Buffer<Candidate> candidates = new();
    private readonly HazardMerger found = new();

    /// <param name="pointSpacing">Of all the survey's points.</param>
    public Obstacles(SurfaceRules rules, ClassTable classes, double pointSpacing)
    {
        var vehicle = rules.Vehicle;
        (maxStep, headroom) = (vehicle.MaxStep * Point.PerMetre, vehicle.Height * Point.PerMetre);
        (this.classes, tallestGrowth) = (classes, vehicle.TallestGrowth() * Point.PerMetre);
        spacing = (int)Math.Min(Math.Max(pointSpacing, FinestSpacing), rules.SolidSpread / PulseWindow.Reach);
        gridLevel = Math.Clamp(Square.LevelNear(SpacingsPerCell * spacing), rules.GridLevel - 1, rules.GridLevel);
        (collector, wallClosing) = (new(Echoes, classes, spacing), new(rules, spacing));
    }

    public Grid<Echo> Echoes { get; } = new();

    public void Load(ReadOnlySpan<Echo> echoes)
    {
        Echoes.Fill(echoes, gridLevel);
        collector.Load();
    }

    /// <param name="planeOffsets">How far each node's wide plane passes above it.</param>
    public void Find(
        GroundMap ground, Box area, ReadOnlySpan<int> planeOffsets, Buffer<Hazard> hazards, CancellationToken cancellation)
    {
        var hasDecks = false;
        foreach (ref readonly var node in ground.Nodes)
        {
            hasDecks |= node.IsDeck;
            if (node.IsDeck && GroundCloseBelow(ground, node) is { } below)
                hazards.Add(new(node.X, node.Y, 0, below, Cause.Obstacle, HazardKind.Solid) { Class = BridgeDeck });
        }

        // An echo can be marked solid by its neighbour, so all are examined before any becomes a hazard.
        for (var storey = 0; storey < (hasDecks ? 2 : 1); storey++)
        {
            candidates.Clear();
            collector.Begin();
            var examined = area.Grown(PulseWindow.Reach * spacing + 1);
            for (var index = 0; index < Echoes.Items.Length; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (Echoes.Items[index] is { IsGround: false } echo && examined.Contains(echo.X, echo.Y))
                    Examine(index, onDeck: storey == 1, hasDecks, ground, planeOffsets);
            }
            foreach (ref readonly var each in candidates.Span)
            {
                if (HazardOf(each) is { } hazard && area.Contains(hazard.X, hazard.Y))
                    found.Add(hazard);
            }
        }
        found.MoveTo(hazards);
        wallClosing.Close(hazards, Echoes);
    }

    /// <summary>The ground under a deck, if there is too little headroom between the two.</summary>
    private Storey? GroundCloseBelow(GroundMap ground, in GroundNode deck)
    {
        if (ground.Nearest(deck.X, deck.Y, new(deck.Z, false), exactKind: true) is not { } index)
            return null;
        var below = ground.Nodes[index].Storey;
        var passesOver = !below.Meets(deck.Storey) && deck.Z > below.Z;
        return passesOver && deck.Z - below.Z - DeckDepth < headroom ? below : null;
    }

    private static bool StandsOnDeck(GroundMap ground, in Echo echo, Storey below) =>
        ground.Nearest(echo.X, echo.Y, new(echo.Z, true), exactKind: true) is { } index && ground.Nodes[index] is var deck
        && deck.Z < echo.Z && deck.Z - below.Z > Storey.Separation
        && deck.SquaredDistanceTo(echo.X, echo.Y) <= ParapetReach * ParapetReach;

    /// <summary>Records an echo that may be in the way, and collects the evidence on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Examine(int index, bool onDeck, bool hasDecks, GroundMap ground, ReadOnlySpan<int> planeOffsets)
    {
        var echo = Echoes.Items[index];
        if (ground.Nearest(echo.X, echo.Y, new(echo.Z, onDeck), exactKind: true) is not { } nearest)
            return;
        ref readonly var node = ref ground.Nodes[nearest];
        var (meaning, distance) = (classes[echo.Class], Math.Sqrt(node.SquaredDistanceTo(echo.X, echo.Y)));

        // What an echo lies on may reach halfway to the nearest ground.
        var extent = (int)Math.Min(distance / 2, spacing);
        if (meaning == ClassMeaning.Water)
        {
            if (!onDeck)
                candidates.Add(new(index, new(echo.Z, false), 0, extent, Blocks: true));
            return;
        }

        var (above, planeOffset) = (echo.Z - node.HeightAt(echo.X, echo.Y), planeOffsets[nearest]);
        var height = meaning == ClassMeaning.Solid
            ? above
            : above + Math.Max(0, -planeOffset - MaxNodeAbovePlane)
                - UncertaintyGradient * Math.Max(0, distance - CertainRadius);
        if (height <= maxStep)
            return;
        var mayRest = !Wires.Contains(echo.Class) && (onDeck || !hasDecks || !StandsOnDeck(ground, echo, node.Storey));
        if (mayRest && meaning != ClassMeaning.Solid)
            collector.Collect(index, above, node.ReferencePlane);
        var blocks = above - Math.Max(0, planeOffset) < headroom + UncertaintyGradient * distance
            || (mayRest && above < DeadZone);
        if (blocks || meaning == ClassMeaning.Solid || (mayRest && (echo.IsLast || above <= EvidenceCollector.TallestVan)))
            candidates.Add(new(index, node.Storey, height, extent, blocks));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Hazard? HazardOf(in Candidate each)
    {
        var echo = Echoes.Items[each.Echo];
        var hazard = new Hazard(echo.X, echo.Y, each.Extent, each.Storey, Cause.Obstacle, HazardKind.Solid)
        {
            Class = echo.Class,
            Height = Hazard.HeightOf(each.Height),
        };
        var (meaning, evidence) = (classes[echo.Class], collector[each.Echo]);
        if (meaning == ClassMeaning.Water)
            return hazard with { Cause = Cause.Water, Kind = HazardKind.Water, Height = 0 };
        if (meaning == ClassMeaning.Solid || evidence.HasFlag(Evidence.OnSolid))
            return hazard;
        if (!each.Blocks && !evidence.HasFlag(Evidence.Rests))
            return null;
        var isHard = Wires.Contains(echo.Class) || classes.IsUnknown(echo.Class)
            || (evidence & (Evidence.StandsOut | Evidence.AmidGrowth)) == Evidence.StandsOut;
        return isHard ? hazard with { Radius = 0 }
            : each.Height > tallestGrowth ? hazard with { Radius = 0, Kind = HazardKind.Growth }
            : null;
    }

    /// <summary>An echo higher than the vehicle's step, or on water.</summary>
    /// <param name="Storey">Of the ground that it is over.</param>
    /// <param name="Blocks">Whether it is in the vehicle's way whatever the evidence.</param>
    private readonly record struct Candidate(int Echo, Storey Storey, double Height, int Extent, bool Blocks);
}
