using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Ground;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

/// <summary>Labels the ground of terrain. Points stream through, so memory follows a tile's area.</summary>
public sealed class GroundFilter : Filter
{
    /// <summary>Tiles from 524 m down to 262 m. Smaller ones would be mostly halo.</summary>
    private const int LargestLevel = 19, SmallestLevel = 18;

    public override FormattableString Identity => $"";

    public override Tiling Tiling => new(LargestLevel, SmallestLevel, RunWriter.PieceSize, Overhang: 0);

    public override string WarningFor(SurveyManifest input) =>
        "Ground was detected, not taken from labels. Unlabelled water and very large flat roofs can pass for ground.";

    public override PointRule RuleFor(FilterTile tile, Func<BlobReader> conclusion)
    {
        var square = tile.Square;
        var reached = square.Box.Grown(GroundDetector.ReachMillimetres);
        var area = tile.Reader.Survey.Overlapping(reached).SelectMany(run => run.Blocks)
            .Aggregate(Box.Empty, (box, block) => box.Union(block.Box)).Intersection(reached);
        var low = new Point(area.MinX, area.MinY, 0, 0).From(square);
        var high = new Point(area.MaxX, area.MaxY, 0, 0).From(square);
        var detector = new GroundDetector(square.X, square.Y, low.X, low.Y, high.X, high.Y);
        tile.Reader.Read(area, square, points =>
        {
            tile.Cancellation.ThrowIfCancellationRequested();
            foreach (var point in points)
            {
                if (!ClassRules.IsNoise(point.Class))
                    detector.Add(point.X, point.Y, point.Z);
            }
        });
        var surface = detector.Build();
        return ClassRules.GroundRule(point => surface.IsGround(point.X, point.Y, point.Z));
    }
}
