using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Surface;

/// <summary>The surface model's settings as its tests need them, in millimetres. Building and planning share them.</summary>
public sealed class SurfaceRules
{
    /// <summary>Raise it whenever the model's rules change, so that commands no longer reuse the graphs built before.</summary>
    public const int Revision = 1;

    /// <summary>In millimetres: along a leg, hazards are looked up for this length at a time.</summary>
    internal const int SweepLength = 4000;

    /// <summary>In metres: a vehicle that is narrower or shorter than this gets the smaller cells.</summary>
    private const double SmallVehicleSize = 0.6;

    /// <summary>Cells of 2^level millimetres: about a quarter of a metre, and about half a metre.</summary>
    private const int SmallCellLevel = 8, NormalCellLevel = 9;

    /// <summary>In half lengths of the vehicle: how long an edge along a narrow lane or a bank may be.</summary>
    private const int LaneEdgeHalfLengths = 3;

    /// <summary>In millimetres: caps such an edge for a long vehicle. The halo grows with it.</summary>
    private const int MaxLaneEdge = 8000;

    /// <summary>
    /// A leg is sampled this many times in each safety distance, which is about three times in each point spacing.
    /// </summary>
    private const double SamplesPerSafetyDistance = 16;

    /// <summary>About this many cells of the search grids span the safety distance.</summary>
    private const double GridCellsPerSafetyDistance = 4;

    /// <summary>A node looks for hazards at least as far as the safety distance divided by this.</summary>
    private const int HazardSearchDivisor = 3;

    /// <param name="settings">With every default filled in.</param>
    public SurfaceRules(GraphSettings settings)
    {
        Vehicle = settings.Vehicle;
        (Body, Tilts) = (new(Vehicle), new(Vehicle));
        Heights = new(Vehicle, Tilts);
        SafetyDistance = (int)Point.Millimetres(settings.SafetyDistance!.Value);
        CellLevel = CellLevelFor(Vehicle);
        HazardSearchRadius = Math.Max(Body.HazardRange, SafetyDistance / HazardSearchDivisor);
        MaxHazardRadius = SafetyDistance / 2 + CellSide;
    }

    public Vehicle Vehicle { get; }

    public Body Body { get; }

    public TiltLimits Tilts { get; }

    public HeightRules Heights { get; }

    public int SafetyDistance { get; }

    /// <summary>The cells that points are gathered in: half a metre, or a quarter for a small vehicle.</summary>
    public int CellLevel { get; }

    private int CellSide => 1 << CellLevel;

    /// <summary>Edges are shorter than the safety distance, except those along a narrow lane or a bank.</summary>
    public int LongestEdge => Math.Max(SafetyDistance, (int)Math.Min(LaneEdgeHalfLengths * Body.HalfLength, MaxLaneEdge));

    /// <summary>No hazard's radius is larger.</summary>
    public int MaxHazardRadius { get; }

    /// <summary>A leg is tested at places this far apart: a fraction of the distance between nodes.</summary>
    public double Stride => Math.Clamp(SafetyDistance / SamplesPerSafetyDistance, CellSide / 2, CellSide);

    /// <summary>
    /// The ground counts as seen if a node is this close to the vehicle's centre: under the vehicle, or in the next cell.
    /// </summary>
    public double SeenRadius => Math.Max(Body.Radius, 2 * CellSide);

    /// <summary>How far each node looks for hazards. If it sees none, few of its edges need a test of their own.</summary>
    internal int HazardSearchRadius { get; }

    /// <summary>The level of the grids in which nodes and hazards are looked up.</summary>
    public int GridLevel => Math.Max(CellLevel + 1, Square.LevelNear(SafetyDistance / GridCellsPerSafetyDistance));

    /// <summary>
    /// How far away an echo can mark another as solid: <see cref="PulseWindow.Reach"/> point spacings at the default safety
    /// distance.
    /// </summary>
    internal int SolidSpread => SafetyDistance + SafetyDistance / PointSpacing.PerSafetyDistance;

    /// <summary>
    /// How far beyond its border a tile stores hazards, so that a sweep centred on the tile needs no other tile.
    /// </summary>
    internal int StoredHazardReach => SweepLength / 2 + Body.HazardRange + MaxHazardRadius + CellSide;

    /// <summary>
    /// How far from a tile a node or point can cause a hazard that affects it. It adds the length of an edge, the distance from
    /// its end to a hazard, and that from the hazard to its source.
    /// </summary>
    internal int HazardSourceReach =>
        Math.Max(Math.Max(LongestEdge, MaxHazardRadius), SweepLength / 2)
        + HazardSearchRadius + 2 * MaxHazardRadius + 4 * CellSide;

    /// <summary>
    /// How far from a tile a point can affect it. The source of a hazard depends on its neighbours, and their planes on theirs.
    /// </summary>
    public int Halo => HazardSourceReach + SolidSpread + MaxHazardRadius
        + Math.Max(SafetyDistance, (int)Body.Radius) + 2 * CellSide;

    public static int CellLevelFor(Vehicle vehicle) => IsSmall(vehicle) ? SmallCellLevel : NormalCellLevel;

    public static bool IsSmall(Vehicle vehicle) => Math.Min(vehicle.Width, vehicle.Length) < SmallVehicleSize;
}
