using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Preparing;

/// <summary>The plane where the upward unit normal, times a position in metres, equals the offset.</summary>
public readonly record struct GroundPlane(double NormalX, double NormalY, double NormalZ, double Offset)
{
    /// <summary>In degrees.</summary>
    public double Inclination => double.RadiansToDegrees(Math.Atan2(double.Hypot(NormalX, NormalY), NormalZ));

    /// <summary>Metres from the plane along its normal; negative below it.</summary>
    public double HeightOf(double x, double y, double z) => NormalX * x + NormalY * y + NormalZ * z - Offset;

    /// <summary>A normal of no length gives a plane of NaNs, which no point is near.</summary>
    internal static GroundPlane Through(MetricPoint point, MetricPoint normal)
    {
        var scale = (normal.Z < 0 ? -1 : 1) / Math.Sqrt(normal.X * normal.X + normal.Y * normal.Y + normal.Z * normal.Z);
        var plane = new GroundPlane(normal.X * scale, normal.Y * scale, normal.Z * scale, 0);
        return plane with { Offset = plane.HeightOf(point) };
    }

    internal double HeightOf(MetricPoint point) => HeightOf(point.X, point.Y, point.Z);
}

/// <summary>In metres.</summary>
public readonly record struct MetricPoint(double X, double Y, double Z)
{
    public static MetricPoint Of(Point point) =>
        new(point.X / Point.PerMetre, point.Y / Point.PerMetre, point.Z / Point.PerMetre);

    public static MetricPoint operator -(MetricPoint a, MetricPoint b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public MetricPoint Cross(MetricPoint other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
