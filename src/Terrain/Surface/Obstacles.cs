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
    /// <summary>A deck's underside is not seen, so this much is allowed for its depth.</summary>
    private const int DeckDepth = 500;

    /// <summary>What is this close to a deck's ground in plan, and above it, stands on the deck.</summary>
    private const int ParapetReach = 1500;

    /// <summary>A scanner cannot part two echoes closer than this, so it never sees under anything lower.</summary>
    private const int DeadZone = 1500;

    /// <summary>However dense the survey, a solid is no smaller than a few times this. A tuft stops every pulse too.</summary>
    private const int FinestSpacing = 150;

    /// <summary>The height of the ground grows less certain by this gradient, from this far from a node.</summary>
    private const double Doubt = 0.1, DoubtFrom = 500;

    /// <summary>A node may lie this far above its own plane before the plane is believed instead.</summary>
    private const int Roughness = 200;

    private static readonly ClassSet Wires = new([GuardWire, Conductor, WireConnector]);

    private readonly ClassTable classes;
    private readonly EchoJudge judge;
    private readonly Chinks chinks;
    private readonly double maxStep, tallestGrowth, headroom;
    private readonly int spacing, gridLevel;
    private readonly Buffer<Raised> raised = new();
    private readonly HazardMerger found = new();

    /// <param name="pointSpacing">Of all the survey's points.</param>
    public Obstacles(SurfaceRules rules, ClassTable classes, double pointSpacing)
    {
        var vehicle = rules.Vehicle;
        (maxStep, headroom) = (vehicle.MaxStep * Point.PerMetre, vehicle.Height * Point.PerMetre);
        (this.classes, tallestGrowth) = (classes, vehicle.TallestGrowth() * Point.PerMetre);
        spacing = (int)Math.Min(Math.Max(pointSpacing, FinestSpacing), rules.SolidSpread / Vicinity.Reach);
        gridLevel = Math.Clamp(Square.LevelNear(2.0 * spacing), rules.GridLevel - 1, rules.GridLevel);
        (judge, chinks) = (new(Echoes, classes, spacing), new(rules, spacing));
    }

    public Grid<Echo> Echoes { get; } = new();

    public void Load(ReadOnlySpan<Echo> echoes)
    {
        Echoes.Fill(echoes, gridLevel);
        judge.Load();
    }

    /// <param name="lifts">How far each node's wider plane passes above it.</param>
    public void Find(GroundMap ground, Box area, ReadOnlySpan<int> lifts, Buffer<Hazard> hazards, CancellationToken cancellation)
    {
        var hasDecks = false;
        foreach (ref readonly var node in ground.Nodes)
        {
            hasDecks |= node.IsDeck;
            if (node.IsDeck && GroundCloseBelow(ground, node) is { } below)
                hazards.Add(new(node.X, node.Y, 0, below, Cause.Obstacle, HazardKind.Solid) { Class = BridgeDeck });
        }

        // Whether an echo is solid may follow from its neighbour, so all are weighed before any becomes a hazard.
        for (var storey = 0; storey < (hasDecks ? 2 : 1); storey++)
        {
            raised.Clear();
            judge.Begin();
            var weighed = area.Grown(Vicinity.Reach * spacing + 1);
            for (var index = 0; index < Echoes.Items.Length; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (Echoes.Items[index] is { IsGround: false } echo && weighed.Contains(echo.X, echo.Y))
                    Weigh(index, onDeck: storey == 1, hasDecks, ground, lifts);
            }
            foreach (ref readonly var each in raised.Span)
            {
                if (HazardOf(each) is { } hazard && area.Contains(hazard.X, hazard.Y))
                    found.Add(hazard);
            }
        }
        found.MoveTo(hazards);
        chinks.Close(hazards, Echoes);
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

    /// <summary>Notes an echo that may be in the way, with all that can be said of it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int index, bool onDeck, bool hasDecks, GroundMap ground, ReadOnlySpan<int> lifts)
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
                raised.Add(new(index, new(echo.Z, false), 0, extent, Blocks: true));
            return;
        }

        var (above, lift) = (echo.Z - node.HeightAt(echo.X, echo.Y), lifts[nearest]);
        var height = meaning == ClassMeaning.Solid
            ? above
            : above + Math.Max(0, -lift - Roughness) - Doubt * Math.Max(0, distance - DoubtFrom);
        if (height <= maxStep)
            return;
        var mayRest = !Wires.Contains(echo.Class) && (onDeck || !hasDecks || !StandsOnDeck(ground, echo, node.Storey));
        if (mayRest && meaning != ClassMeaning.Solid)
            judge.Judge(index, above, node.WidePlane == Slope.Sheer ? default : node.WidePlane);
        var blocks = above - Math.Max(0, lift) < headroom + Doubt * distance || (mayRest && above < DeadZone);
        if (blocks || meaning == ClassMeaning.Solid || (mayRest && (echo.IsLast || above <= EchoJudge.TallestVan)))
            raised.Add(new(index, node.Storey, height, extent, blocks));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Hazard? HazardOf(in Raised each)
    {
        var echo = Echoes.Items[each.Echo];
        var hazard = new Hazard(echo.X, echo.Y, each.Extent, each.Storey, Cause.Obstacle, HazardKind.Solid)
        {
            Class = echo.Class,
            Height = Hazard.HeightOf(each.Height),
        };
        var (meaning, evidence) = (classes[echo.Class], judge[each.Echo]);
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
    private readonly record struct Raised(int Echo, Storey Storey, double Height, int Extent, bool Blocks);
}
