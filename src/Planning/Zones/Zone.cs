using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace NavCluster.Planning.Zones;

/// <summary>
/// Something of any height that the survey does not show, in the graph's millimetres. It has an index of its own, so that
/// changing one zone of many costs little.
/// </summary>
public sealed class Zone
{
    private const int MaxUnindexed = 8;

    private readonly IList<Fence> fences;
    private readonly STRtree<Fence>? index;
    private readonly IndexedPointInAreaLocator? interior;

    /// <param name="fences">Its outline, or all of it.</param>
    /// <param name="area">What the outline encloses, if anything.</param>
    public Zone(IList<Fence> fences, Polygon? area = null, Cause cause = Cause.KeepOut)
    {
        (this.fences, interior, Cause) = (fences, area is null ? null : new(area), cause);
        index = fences.Count > MaxUnindexed ? new() : null;
        foreach (var fence in fences)
        {
            Envelope.ExpandToInclude(fence.Envelope);
            index?.Insert(fence.Envelope, fence);
        }
        index?.Build();
    }

    public Cause Cause { get; }

    /// <summary>What an answer calls it. Null for an obstacle that a vehicle has scanned.</summary>
    public string? Name { get; init; }

    public Envelope Envelope { get; } = new();

    public Box Bounds => new Box((long)Envelope.MinX, (long)Envelope.MinY, (long)Envelope.MaxX, (long)Envelope.MaxY).Grown(1);

    public int Fences => fences.Count;

    /// <summary>All that reach into an area, and perhaps a few more.</summary>
    public IList<Fence> FencesNear(Envelope area) => index?.Query(area) ?? fences;

    public bool Encloses(double x, double y) =>
        interior is not null && Envelope.Contains(x, y) && interior.Locate(new(x, y)) != Location.Exterior;
}
