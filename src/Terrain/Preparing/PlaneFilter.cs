using NavCluster.Errors;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Preparing;

/// <summary>Labels as ground what lies near one plane, as suits a scan made at ground level.</summary>
public sealed class PlaneFilter(double inclination, double distance) : GlobalFilter
{
    public override FormattableString Identity => $"{inclination} {distance}";

    public override void Gather(FilterTile tile, BlobWriter findings)
    {
        var sample = new PointSample();
        tile.Reader.Read(tile.Square.Box, tile.Square, points =>
        {
            foreach (var point in points)
            {
                if (!ClassRules.IsNoise(point.Class))
                    sample.Offer(point.In(tile.Square));
            }
        });
        findings.Array<Point>(sample.ToArray());
    }

    public override void Conclude(IEnumerable<BlobReader> findings, BlobWriter conclusion)
    {
        var sample = new PointSample();
        foreach (var point in findings.SelectMany(tile => tile.Array<Point>()))
            sample.Offer(point);
        var plane = new PlaneSearch(sample.ToArray(), inclination, distance).Find() ?? throw new BadInputException(
            $"`ground: plane` finds no ground within {distance} m of a plane inclined by {inclination} degrees or less. "
            + "Raise `planeDistance` or `planeInclination`, or use `ground: detect` for terrain.");
        conclusion.Value(plane);
    }

    public override PointRule RuleFor(FilterTile tile, Func<BlobReader> conclusion)
    {
        var plane = conclusion().Value<GroundPlane>();
        return ClassRules.GroundRule(point => Math.Abs(plane.HeightOf(MetricPoint.Of(point.In(tile.Square)))) <= distance);
    }
}
