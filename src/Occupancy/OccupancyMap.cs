using System.Numerics;
using NavCluster.Errors;

namespace NavCluster.Occupancy;

public enum VoxelState
{
    Unknown,
    Free,
    Occupied,
}

/// <summary>What one scan did to a map.</summary>
/// <param name="Occupied">The centres of the voxels that became occupied.</param>
/// <param name="Cleared">The centres of those that ceased to be.</param>
public sealed record ScanChanges(
    long Points, long PointsBeyondRange, IReadOnlyList<Position> Occupied, IReadOnlyList<Position> Cleared);

/// <summary>
/// The log-odds that each voxel is occupied, after Hornung and others, "OctoMap" (2013). The octree's lowest levels are
/// bricks in a hash table, and those above follow from the bricks' places. Not safe for use by several threads.
/// </summary>
public sealed class OccupancyMap
{
    private const int MaxBricks = 1 << 20;
    private const double MaxMetres = 1e9;

    private readonly Dictionary<Cell, Brick> bricks = [];
    private readonly RayCaster rays;
    private readonly float hit, miss, minOdds, maxOdds;
    private readonly double perMetre;

    public OccupancyMap(OccupancySettings settings)
    {
        settings.Validate();
        Settings = settings;
        rays = new(bricks, MaxBricks);
        perMetre = 1 / settings.VoxelSize;
        (hit, miss) = (LogOdds(settings.Hit), LogOdds(settings.Miss));
        (minOdds, maxOdds) = (LogOdds(settings.ClampMin), LogOdds(settings.ClampMax));

        static float LogOdds(double probability) => (float)Math.Log(probability / (1 - probability));
    }

    public OccupancySettings Settings { get; }

    public long OccupiedVoxels { get; private set; }

    public long FreeVoxels { get; private set; }

    internal IReadOnlyCollection<Brick> Bricks => bricks.Values;

    /// <summary>Updates each voxel at most once, a hit outweighing any misses. A scan that fails changes nothing.</summary>
    public ScanChanges Insert(Position origin, IEnumerable<ScanPoint> points)
    {
        try
        {
            var (count, beyondRange) = Cast(origin, points);
            List<Position> occupied = [], cleared = [];
            foreach (var brick in rays.Reached)
                Update(brick, occupied, cleared);
            return new(count, beyondRange, occupied, cleared);
        }
        catch
        {
            RemoveEmptyBricks();
            throw;
        }
        finally
        {
            foreach (var brick in rays.Reached)
                (brick.Hits, brick.Misses, brick.IsInScan) = (default, default, false);
            rays.Reached.Clear();
        }
    }

    public VoxelState StateAt(Position place)
    {
        var (brick, index) = Find(place);
        return brick?.StateAt(index) ?? VoxelState.Unknown;
    }

    /// <summary>Null where no ray has been.</summary>
    public double? ProbabilityAt(Position place)
    {
        var (brick, index) = Find(place);
        var odds = brick?.LogOdds?[index] ?? float.NaN;
        return float.IsNaN(odds) ? null : 1 / (1 + Math.Exp(-odds));
    }

    public IEnumerable<Position> OccupiedCentres() =>
        bricks.Values.SelectMany(brick => brick.Occupied.Members(), (brick, index) => CentreOf(brick.VoxelAt(index)));

    private (long Points, long BeyondRange) Cast(Position origin, IEnumerable<ScanPoint> points)
    {
        var from = InVoxels(Checked(origin));
        var start = rays.BrickOf(Cell.Holding(from));
        var range = Settings.MaxRange * perMetre;
        var (count, beyondRange) = (0L, 0L);
        foreach (var point in points)
        {
            count++;
            var to = InVoxels(Checked(point.At));
            var (x, y, z) = (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
            var share = range / Math.Sqrt(x * x + y * y + z * z);
            if (share < 1)
            {
                beyondRange++;
                rays.Cast(start, from, new(from.X + x * share, from.Y + y * share, from.Z + z * share));
                continue;
            }
            var end = rays.Cast(start, from, to);
            if (!point.IsGround)
                end.Hits.Add(Brick.IndexOf(Cell.Holding(to)));
        }
        return (count, beyondRange);
    }

    private void Update(Brick brick, List<Position> occupied, List<Position> cleared)
    {
        if (brick.LogOdds is not { } odds)
            Array.Fill(odds = brick.LogOdds = new float[Brick.Voxels], float.NaN);
        for (var word = 0; word < VoxelSet.Words; word++)
        {
            for (var seen = brick.Hits[word] | brick.Misses[word]; seen != 0; seen &= seen - 1)
            {
                var index = word * 64 + BitOperations.TrailingZeroCount(seen);
                if (float.IsNaN(odds[index]))
                    (odds[index], FreeVoxels) = (0, FreeVoxels + 1);
                odds[index] = Math.Clamp(odds[index] + (brick.Hits.Contains(index) ? hit : miss), minOdds, maxOdds);

                var isOccupied = odds[index] >= 0;
                if (isOccupied == brick.Occupied.Contains(index))
                    continue;
                brick.Occupied.Flip(index);
                (isOccupied ? occupied : cleared).Add(CentreOf(brick.VoxelAt(index)));
                OccupiedVoxels += isOccupied ? 1 : -1;
                FreeVoxels -= isOccupied ? 1 : -1;
            }
        }
    }

    private void RemoveEmptyBricks()
    {
        foreach (var (place, brick) in bricks)
        {
            brick.Neighbours = default;
            if (brick.LogOdds is null)
                bricks.Remove(place);
        }
    }

    private (Brick? Brick, int Index) Find(Position place)
    {
        var voxel = Cell.Holding(InVoxels(Checked(place)));
        return (bricks.GetValueOrDefault(Brick.PlaceOf(voxel)), Brick.IndexOf(voxel));
    }

    private static Position Checked(Position place) =>
        Math.Abs(place.X) + Math.Abs(place.Y) + Math.Abs(place.Z) < MaxMetres
            ? place
            : throw new BadInputException($"{place.X},{place.Y},{place.Z} is no place on Earth. Mend the scan or its origin.");

    private Position InVoxels(Position place) => new(place.X * perMetre, place.Y * perMetre, place.Z * perMetre);

    private Position CentreOf(Cell voxel) =>
        new((voxel.X + 0.5) / perMetre, (voxel.Y + 0.5) / perMetre, (voxel.Z + 0.5) / perMetre);
}
