using NavCluster.Terrain.Surface;
using NetTopologySuite.Geometries;

namespace NavCluster.Planning.Zones;

/// <summary>All that lies within a radius of a line segment, in the graph's millimetres. Its two ends may be one point.</summary>
public sealed record Capsule(double X, double Y, double EndX, double EndY, double Radius)
{
    /// <summary>When the vehicle pivots, the segment counts as a row of discs this far apart.</summary>
    private const double Stride = 40;

    public Envelope Envelope =>
        new(Math.Min(X, EndX) - Radius, Math.Max(X, EndX) + Radius, Math.Min(Y, EndY) - Radius, Math.Max(Y, EndY) + Radius);

    private double Length => double.Hypot(EndX - X, EndY - Y);

    /// <summary>
    /// From a rectangle, given by its centre, a unit direction and its half sides. Not above zero where they touch.
    /// </summary>
    public double DistanceFrom(double x, double y, (double X, double Y) along, double halfLength, double halfWidth)
    {
        (double X, double Y) Turned(double dx, double dy) => (dx * along.X + dy * along.Y, dy * along.X - dx * along.Y);
        double ToRectangle((double X, double Y) at) =>
            double.Hypot(Math.Max(Math.Abs(at.X) - halfLength, 0), Math.Max(Math.Abs(at.Y) - halfWidth, 0));

        var (start, end) = (Turned(X - x, Y - y), Turned(EndX - x, EndY - y));
        var (dx, dy) = (end.X - start.X, end.Y - start.Y);
        var apart = Math.Min(start.X, end.X) > halfLength || Math.Max(start.X, end.X) < -halfLength
            || Math.Min(start.Y, end.Y) > halfWidth || Math.Max(start.Y, end.Y) < -halfWidth
            || Math.Abs(start.X * end.Y - start.Y * end.X) > halfLength * Math.Abs(dy) + halfWidth * Math.Abs(dx);
        if (!apart)
            return -Radius;

        var least = Math.Min(ToRectangle(start), ToRectangle(end));
        for (var corner = 0; corner < 4 && start != end; corner++)
        {
            var (cornerX, cornerY) = (corner % 2 == 0 ? halfLength : -halfLength, corner < 2 ? halfWidth : -halfWidth);
            var share = Math.Clamp(((cornerX - start.X) * dx + (cornerY - start.Y) * dy) / (dx * dx + dy * dy), 0, 1);
            least = Math.Min(least, double.Hypot(start.X + share * dx - cornerX, start.Y + share * dy - cornerY));
        }
        return least - Radius;
    }

    /// <summary>The headings at which a vehicle at a place keeps its margin from the capsule.</summary>
    public Headings ClearHeadings(double x, double y, Body body)
    {
        var length = Length;
        if (length == 0)
            return body.ClearHeadings((float)(X - x), (float)(Y - y), (float)Radius);
        var (east, north) = ((EndX - X) / length, (EndY - Y) / length);
        var nearest = Math.Clamp((x - X) * east + (y - Y) * north, 0, length);
        var (fitting, reach) = (Headings.All, 2 * body.TurningRoom);
        var (first, last) = (Math.Max(0, nearest - reach), Math.Min(length, nearest + reach));
        for (var at = first; at < last + Stride && !fitting.IsEmpty; at += Stride)
        {
            var along = Math.Min(at, length);
            fitting &= body.ClearHeadings(
                (float)(X + east * along - x), (float)(Y + north * along - y), (float)(Radius + Stride / 2));
        }
        return fitting;
    }
}
