using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>The surface model's settings as its tests need them, in millimetres. Building and planning share them.</summary>
public sealed class SurfaceRules
{
    /// <summary>Raise it whenever the model's rules change, so that commands no longer reuse the graphs built before.</summary>
    public const int Revision = 1;

    /// <summary>Along a leg, hazards are looked up for this many millimetres at a time.</summary>
    internal const int Stretch = 4000;

    /// <param name="settings">With every default filled in.</param>
    public SurfaceRules(GraphSettings settings)
    {
        Vehicle = settings.Vehicle;
        (Body, Tilts) = (new(Vehicle), new(Vehicle));
        Heights = new(Vehicle, Tilts);
        SafetyDistance = (int)Point.Millimetres(settings.SafetyDistance!.Value);
        CellLevel = CellLevelFor(Vehicle);
        Lookout = Math.Max(Body.Sight, SafetyDistance / 3);
        WidestHazard = SafetyDistance / 2 + (1 << CellLevel);
    }

    public Vehicle Vehicle { get; }

    public Body Body { get; }

    public TiltLimits Tilts { get; }

    public HeightRules Heights { get; }

    public int SafetyDistance { get; }

    /// <summary>The cells that points are gathered in: half a metre, or a quarter for a small vehicle.</summary>
    public int CellLevel { get; }

    /// <summary>Edges are shorter than the safety distance, except those that thread a narrow place.</summary>
    public int LongestEdge => Math.Max(SafetyDistance, (int)Math.Min(3 * Body.HalfLength, 8000));

    /// <summary>No hazard's radius is larger.</summary>
    public int WidestHazard { get; }

    /// <summary>A leg is tested at places this far apart: a fraction of the distance between nodes.</summary>
    public double Stride => Math.Clamp(SafetyDistance / 16.0, 1 << (CellLevel - 1), 1 << CellLevel);

    /// <summary>
    /// A node vouches for the ground of a vehicle whose centre is this close: it lies under it, or in the next cell.
    /// </summary>
    public double Vouching => Math.Max(Body.Radius, 2 << CellLevel);

    /// <summary>How far each node looks for hazards. If it sees none, few of its edges need a test of their own.</summary>
    internal int Lookout { get; }

    /// <summary>The cells that nodes and hazards are found by.</summary>
    public int GridLevel => Math.Max(CellLevel + 1, Square.LevelNear(SafetyDistance / 4.0));

    /// <summary>How far an echo can make another solid. The default safety distance is five spacings, and this is six.</summary>
    internal int SolidSpread => SafetyDistance + SafetyDistance / 5;

    /// <summary>The hazards that a tile keeps beyond its border, so that a stretch centred on it needs no other tile.</summary>
    internal int Apron => Stretch / 2 + Body.Sight + WidestHazard + (1 << CellLevel);

    /// <summary>
    /// How far from a tile a node or point can make a hazard that matters to it: an edge reaches a node, which sees a hazard,
    /// which lies beside its source.
    /// </summary>
    internal int HazardSources =>
        Math.Max(Math.Max(LongestEdge, WidestHazard), Stretch / 2) + Lookout + 2 * WidestHazard + (4 << CellLevel);

    /// <summary>How far from a tile a point can sway it: a source rests on its neighbours, whose planes rest on theirs.</summary>
    public int Halo => HazardSources + SolidSpread + WidestHazard
        + Math.Max(SafetyDistance, (int)Body.Radius) + (2 << CellLevel);

    public static int CellLevelFor(Vehicle vehicle) => Math.Min(vehicle.Width, vehicle.Length) < 0.6 ? 8 : 9;
}
