using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Terrain.Preparing;

/// <summary>Replaces the points of each class in each voxel with their centroid.</summary>
public sealed class ThinFilter(double metres) : Filter
{
    /// <summary>A tile reads every voxel that it touches, so it must be several voxels wide.</summary>
    private const int MinVoxelsAcrossTile = 8;

    private readonly long side = Point.Millimetres(metres);

    public override FormattableString Identity => $"{side}";

    public override Tiling Tiling => base.Tiling with { MinSplitLevel = Square.LevelNear(MinVoxelsAcrossTile * side) };

    public override bool MergesCopies => true;

    public override PointRule RuleFor(FilterTile tile, Func<BlobReader> conclusion)
    {
        var (square, voxels) = (tile.Square, new Voxels(side));
        tile.Reader.ReadDistinct(voxels.Cover(square.Box), square, points =>
        {
            tile.Cancellation.ThrowIfCancellationRequested();
            foreach (var point in points)
                voxels.Add(point.In(square));
        });
        return point => voxels.Replacement(point.In(square))?.From(square);
    }
}
