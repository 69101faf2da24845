using NavCluster.Occupancy;
using NavCluster.Planning.Models;
using NavCluster.Planning.Paging;
using NavCluster.Planning.Zones;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Tracking;

/// <summary>The centres, in the graph's metres, of the voxels that began or ceased to be in the vehicle's way.</summary>
public sealed record ObstacleChanges(IReadOnlyList<Position> Added, IReadOnlyList<Position> Removed)
{
    public static ObstacleChanges None { get; } = new([], []);
}

/// <summary>
/// What scans have shown to be in the vehicle's way: a zone for each block of the map, made again only when it changes.
/// </summary>
internal sealed class ScannedObstacles(PagedGraph graph, OccupancySettings settings)
{
    private const int VoxelsAcrossBlock = 32;

    /// <summary>When the limit on obstacles is reached, this share of it is kept. That leaves room for more scans.</summary>
    private const double KeptShare = 0.9;

    /// <summary>Metres above the ground within which a scanner's noise lies, however small the vehicle's step.</summary>
    private const double Noise = 0.05;

    private readonly Dictionary<(long X, long Y), Block> blocks = [];
    private OccupancyMap map = new(settings);

    /// <summary>When the map knows more voxels than this, it forgets the free space.</summary>
    public long MaxKnown { get; init; } = 10_000_000;

    /// <summary>Beyond this many voxels, the blocks farthest from the scanner are forgotten.</summary>
    public int MaxObstacles { get; init; } = 500_000;

    public IEnumerable<Zone> Zones => blocks.Values.Select(block => block.Zone!);

    /// <param name="changed">Receives the areas whose zones have changed.</param>
    public ObstacleChanges Insert(Position origin, List<Position> points, List<Box> changed)
    {
        // A plane fitted to the scan would take a hillside for an obstacle, so heights count from the survey's ground.
        var (model, vehicle) = (RouteModel.For(graph, KeepOut.None), graph.Manifest.Summary.Settings.Vehicle);
        double? HeightOf(Position at) => model.HeightAboveGround(
            Point.Millimetres(at.X), Point.Millimetres(at.Y), Math.Clamp(at.Z * Point.PerMetre, -1e9, 1e9)) / Point.PerMetre;
        var step = Math.Max(vehicle.MaxStep, Noise);
        var scan = map.Insert(origin, points.Select(point => new ScanPoint(point, IsGround: !(HeightOf(point) > step))));

        // A voxel is occupied only by a point above the step, so it is in the way unless it is wholly above the vehicle.
        bool IsInTheWay(Position voxel) =>
            HeightOf(voxel) is not { } above || above - settings.VoxelSize / 2 < vehicle.Height;
        var (added, removed) = (scan.Occupied.Where(IsInTheWay).ToList(), scan.Cleared.Where(Holds).ToList());
        Change(added, removed, changed);
        if (map.FreeVoxels + map.OccupiedVoxels <= MaxKnown && blocks.Values.Sum(block => block.Voxels.Count) <= MaxObstacles)
            return new(added, removed);

        var forgotten = FarthestFrom(origin);
        Change([], forgotten, changed);
        RestartMap();
        return new([.. added.Except(forgotten)], [.. removed, .. forgotten]);
    }

    public void Restore(IEnumerable<Position> voxels, List<Box> changed)
    {
        Change([.. voxels], [], changed);
        RestartMap();
    }

    private bool Holds(Position voxel) => blocks.TryGetValue(BlockOf(voxel), out var block) && block.Voxels.Contains(voxel);

    /// <summary>The voxels of the blocks that must go to leave only the kept share.</summary>
    private List<Position> FarthestFrom(Position origin)
    {
        var (centre, nearer) = (BlockOf(origin), 0);
        return blocks.OrderBy(block => double.Hypot(block.Key.X - centre.X, block.Key.Y - centre.Y))
            .SkipWhile(block => (nearer += block.Value.Voxels.Count) <= MaxObstacles * KeptShare)
            .SelectMany(block => block.Value.Voxels)
            .ToList();
    }

    /// <summary>Each obstacle counts as seen once, by a ray of no length.</summary>
    private void RestartMap()
    {
        map = new(settings);
        foreach (var voxel in blocks.Values.SelectMany(block => block.Voxels))
            map.Insert(voxel, [new(voxel)]);
    }

    private void Change(List<Position> added, List<Position> removed, List<Box> changed)
    {
        var radius = settings.VoxelSize / Math.Sqrt(2) * Point.PerMetre;
        var changes = added.Select(voxel => (Voxel: voxel, IsAdded: true))
            .Concat(removed.Select(voxel => (Voxel: voxel, IsAdded: false)));
        foreach (var inBlock in changes.GroupBy(change => BlockOf(change.Voxel)))
        {
            var block = blocks[inBlock.Key] = blocks.GetValueOrDefault(inBlock.Key) ?? new();
            var columns = block.Columns();
            foreach (var (voxel, isAdded) in inBlock)
            {
                if (isAdded)
                    block.Voxels.Add(voxel);
                else
                    block.Voxels.Remove(voxel);
            }
            if (block.Voxels.Count == 0)
                blocks.Remove(inBlock.Key);

            var now = block.Columns();
            columns.SymmetricExceptWith(now);
            if (columns.Count == 0)
                continue;
            block.Zone = new([.. now.Select(at => new Capsule(at.X, at.Y, at.X, at.Y, radius))], cause: Cause.Obstacle);
            changed.Add(columns.Aggregate(Box.Empty, (box, at) => box.Union(Box.At(at.X, at.Y))).Grown((long)radius + 1));
        }
    }

    private (long X, long Y) BlockOf(Position voxel) => (BlockAlong(voxel.X), BlockAlong(voxel.Y));

    private long BlockAlong(double metres) => (long)Math.Floor(metres / settings.VoxelSize / VoxelsAcrossBlock);

    private sealed class Block
    {
        public HashSet<Position> Voxels { get; } = [];

        public Zone? Zone { get; set; }

        public HashSet<(long X, long Y)> Columns() =>
            [.. Voxels.Select(voxel => (Point.Millimetres(voxel.X), Point.Millimetres(voxel.Y)))];
    }
}
