using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>The surface model's settings as its tests need them, in millimetres. Building and planning share them.</summary>
public sealed class SurfaceRules
{
    /// <summary>Nodes closer than this show a ledge as it is. Farther apart, a difference in height may be a ramp.</summary>
    private const double LedgeRun = 500;

    private const double RampGradient = 0.4;

    private readonly double maxStep;

    /// <param name="settings">With every default filled in.</param>
    public SurfaceRules(GraphSettings settings)
    {
        Vehicle = settings.Vehicle;
        (Body, Tilts, maxStep) = (new(Vehicle), new(Vehicle), Vehicle.MaxStep * Point.PerMetre);
        SafetyDistance = (int)Point.Millimetres(settings.SafetyDistance!.Value);
        CellLevel = CellLevelFor(Vehicle);
        Lookout = Math.Max(Body.Sight, SafetyDistance / 3);
        WidestHazard = SafetyDistance / 2 + (1 << CellLevel);
    }

    public Vehicle Vehicle { get; }

    public Body Body { get; }

    public TiltLimits Tilts { get; }

    public int SafetyDistance { get; }

    /// <summary>The cells that points are gathered in: half a metre, or a quarter for a small vehicle.</summary>
    public int CellLevel { get; }

    /// <summary>Edges are shorter than the safety distance, except those that thread a narrow place.</summary>
    internal int LongestEdge => Math.Max(SafetyDistance, (int)Math.Min(3 * Body.HalfLength, 8000));

    /// <summary>No hazard's radius is larger.</summary>
    public int WidestHazard { get; }

    /// <summary>A leg is tested at places this far apart: a fraction of the distance between nodes.</summary>
    public double Stride => Math.Clamp(SafetyDistance / 16.0, 1 << (CellLevel - 1), 1 << CellLevel);

    /// <summary>How far each node looks for hazards. If it sees none, few of its edges need a test of their own.</summary>
    internal int Lookout { get; }

    /// <summary>The cells that nodes and hazards are found by.</summary>
    internal int GridLevel => Math.Max(CellLevel + 1, Square.LevelNear(SafetyDistance / 4.0));

    /// <summary>How far an echo can make another solid.</summary>
    internal int SolidSpread => (SafetyDistance + 1) / 2;

    /// <summary>The hazards that a tile keeps beyond its border, so that a vehicle on it needs no other tile.</summary>
    internal int Apron => Body.Sight + WidestHazard + (1 << CellLevel);

    /// <summary>
    /// How far from a tile a node or point can make a hazard that matters to it: an edge reaches a node, which sees a hazard,
    /// which lies beside its source.
    /// </summary>
    internal int HazardSources => Math.Max(LongestEdge, WidestHazard) + Lookout + 2 * WidestHazard + (4 << CellLevel);

    /// <summary>How far from a tile a point can sway it: a source rests on its neighbours, whose planes rest on theirs.</summary>
    internal int Halo => HazardSources + SafetyDistance + Math.Max(SafetyDistance, (int)Body.Radius) + (4 << CellLevel);

    internal static int CellLevelFor(Vehicle vehicle) => Math.Min(vehicle.Width, vehicle.Length) < 0.6 ? 8 : 9;

    /// <summary>The most that two nodes may differ in height, beyond what the slope explains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StepLimit(double distance) => maxStep + RampGradient * double.MaxNative(0, distance - LedgeRun);

    /// <summary>A backstop for ledges that left no hazard. It is lenient, since it knows only the two nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLevelWith(in GroundNode one, in GroundNode other, double dx, double dy) =>
        Math.Abs(other.Z - one.Z) <= Ledges.MostNoise
        || Math.Abs(other.Z - one.Z - (one.Patch.Rise(dx, dy) + other.Patch.Rise(dx, dy)) / 2)
            <= StepLimit(Math.Sqrt(dx * dx + dy * dy)) + Ledges.MostNoise;
}
