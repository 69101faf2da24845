using System.Numerics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>Where samples fall: about the trip, so that a large survey does not spread them thin.</summary>
internal sealed class SamplingArea(Box survey)
{
    /// <summary>However short a trip is, its way may lead round something this many millimetres off.</summary>
    private const long MinMargin = 50_000;

    /// <summary>Its sides lie on a coarse grid, so that like trips get the same box and can share a roadmap.</summary>
    public Box Around(IEnumerable<Pose> stops)
    {
        var box = stops.Aggregate(Box.Empty, (all, stop) => all.Union(Box.At(stop.X, stop.Y)));
        var margin = Math.Max(MinMargin, Side(box) / 3);
        var level = BitOperations.Log2((ulong)margin);
        long Down(long at) => at >> level << level;
        long Up(long at) => -Down(-at);
        box = box.Grown(margin);
        return survey.Intersection(new(Down(box.MinX), Down(box.MinY), Up(box.MaxX), Up(box.MaxY)));
    }

    public Box Widened(Box box) => survey.Intersection(box.Grown(Side(box) / 4));

    private static long Side(Box box) => Math.Max(box.MaxX - box.MinX, box.MaxY - box.MinY);
}
