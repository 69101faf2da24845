using System.Runtime.InteropServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Preparing;

/// <summary>
/// Sums distinct points by cube and class, so that ground never blends with what stands on it. Cubes count from the origin of
/// coordinates, and <c>side</c> is in millimetres.
/// </summary>
internal sealed class Voxels(long side)
{
    private readonly Dictionary<Point, Voxel> voxels = [];

    public IEnumerable<Point> Centroids => voxels.Select(entry => Centroid(entry.Key, entry.Value));

    /// <summary>The whole cubes that an area touches.</summary>
    public Box Cover(Box area) =>
        new(Floor(area.MinX), Floor(area.MinY), Floor(area.MaxX) + side - 1, Floor(area.MaxY) + side - 1);

    public void Add(Point point)
    {
        var corner = CornerOf(point);
        ref var voxel = ref CollectionsMarshal.GetValueRefOrAddDefault(voxels, corner, out var exists);
        voxel = new(
            exists && voxel.First < point ? voxel.First : point,
            voxel.Count + 1, voxel.X + point.X - corner.X, voxel.Y + point.Y - corner.Y, voxel.Z + point.Z - corner.Z);
    }

    /// <summary>The centroid for the one point that stands for its voxel, and null for the others.</summary>
    public Point? Replacement(Point point)
    {
        var corner = CornerOf(point);
        var voxel = voxels[corner];
        return voxel.First == point ? Centroid(corner, voxel) : null;
    }

    private static Point Centroid(Point corner, Voxel voxel) =>
        new(corner.X + voxel.Mean(voxel.X), corner.Y + voxel.Mean(voxel.Y), corner.Z + (int)voxel.Mean(voxel.Z), corner.Class);

    private Point CornerOf(Point point) => new(Floor(point.X), Floor(point.Y), (int)Floor(point.Z), point.Class);

    private long Floor(long value)
    {
        var rest = value % side;
        return value - (rest < 0 ? rest + side : rest);
    }

    private readonly record struct Voxel(Point First, long Count, long X, long Y, long Z)
    {
        public long Mean(long sum) => (sum + Count / 2) / Count;
    }
}
