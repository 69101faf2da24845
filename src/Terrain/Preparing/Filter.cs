using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

/// <summary>What becomes of a point of one tile; null if it is dropped.</summary>
public delegate LocalPoint? PointRule(LocalPoint point);

/// <summary>One tile of a filter's input.</summary>
/// <param name="Notes">The key under which a <see cref="GlobalFilter"/> keeps what it has gathered from the tile.</param>
public sealed record FilterTile(Square Square, BlockReader Reader, string Notes, CancellationToken Cancellation);

/// <summary>One way of preparing points. Its rules follow from the set of points alone, however that is tiled.</summary>
public abstract class Filter
{
    /// <summary>All that the result depends on, besides the points.</summary>
    public abstract FormattableString Identity { get; }

    /// <summary>Tiles of 64 mm.</summary>
    private const int SmallestFilterLevel = 6;

    /// <summary>Tiles are as large as the number of points allows.</summary>
    public virtual Tiling Tiling => new(Tiling.LargestTileLevel, SmallestFilterLevel, TileLayout.MaxPoints, Overhang: 0);

    /// <summary>Whether copies of a point must come out as one.</summary>
    public virtual bool MergesCopies => false;

    public virtual string? WarningFor(SurveyManifest input) => null;

    /// <param name="conclusion">What a <see cref="GlobalFilter"/> concluded.</param>
    public abstract PointRule RuleFor(FilterTile tile, Func<BlobReader> conclusion);
}

/// <summary>A filter that must see every tile before it can filter any.</summary>
public abstract class GlobalFilter : Filter
{
    /// <summary>Writes the tile's part of the evidence.</summary>
    public abstract void Gather(FilterTile tile, BlobWriter findings);

    public abstract void Conclude(IEnumerable<BlobReader> findings, BlobWriter conclusion);
}
