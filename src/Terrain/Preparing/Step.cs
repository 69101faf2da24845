using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Pipeline;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

/// <summary>What becomes of a point of one tile; null if it is dropped.</summary>
internal delegate LocalPoint? PointRule(LocalPoint point);

/// <summary>One tile of a step's input.</summary>
/// <param name="Notes">The key under which a <see cref="GlobalStep"/> keeps what it has gathered from the tile.</param>
internal sealed record StepTile(Square Square, BlockReader Reader, string Notes, CancellationToken Cancellation);

/// <summary>One way of preparing points. Its rules follow from the set of points alone, however that is tiled.</summary>
internal abstract class Step
{
    public abstract StageKind Kind { get; }

    /// <summary>All that the result depends on, besides the points.</summary>
    public abstract FormattableString Identity { get; }

    /// <summary>From 8 km down to 64 mm, as the number of points demands.</summary>
    public virtual Tiling Tiling => new(Widest: 23, Crowded: 6, TileLayout.MostPoints, Overhang: 0);

    /// <summary>Whether copies of a point must come out as one.</summary>
    public virtual bool MergesCopies => false;

    public virtual string? WarningFor(SurveyManifest input) => null;

    /// <param name="conclusion">What a <see cref="GlobalStep"/> concluded.</param>
    public abstract PointRule RuleFor(StepTile tile, Func<BlobReader> conclusion);
}

/// <summary>A step that must look at every tile before it can judge any.</summary>
internal abstract class GlobalStep : Step
{
    public abstract StageKind GatherKind { get; }

    /// <summary>Writes the tile's part of the evidence.</summary>
    public abstract void Gather(StepTile tile, BlobWriter findings);

    public abstract void Conclude(IEnumerable<BlobReader> findings, BlobWriter conclusion);
}
