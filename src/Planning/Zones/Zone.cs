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

    private readonly IList<Capsule> capsules;
    private readonly STRtree<Capsule>? index;
    private readonly IndexedPointInAreaLocator? interior;

    /// <param name="capsules">Its outline, or all of it.</param>
    /// <param name="area">What the outline encloses, if anything.</param>
    public Zone(IList<Capsule> capsules, Polygon? area = null, Cause cause = Cause.KeepOut)
    {
        (this.capsules, interior, Cause) = (capsules, area is null ? null : new(area), cause);
        index = capsules.Count > MaxUnindexed ? new() : null;
        foreach (var capsule in capsules)
        {
            Envelope.ExpandToInclude(capsule.Envelope);
            index?.Insert(capsule.Envelope, capsule);
        }
        index?.Build();
    }

    public Cause Cause { get; }

    /// <summary>What an answer calls it. Null for an obstacle that a vehicle has scanned.</summary>
    public string? Name { get; init; }

    public Envelope Envelope { get; } = new();

    public Box Bounds => new Box((long)Envelope.MinX, (long)Envelope.MinY, (long)Envelope.MaxX, (long)Envelope.MaxY).Grown(1);

    public int Capsules => capsules.Count;

    /// <summary>All that reach into an area, and perhaps a few more.</summary>
    public IList<Capsule> CapsulesNear(Envelope area) => index?.Query(area) ?? capsules;

    public bool Encloses(double x, double y) =>
        interior is not null && Envelope.Contains(x, y) && interior.Locate(new(x, y)) != Location.Exterior;
}
