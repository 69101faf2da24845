using System.Numerics;
using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Sensors;

internal readonly record struct GridPoint(double X, double Y, double Z)
{
    public static GridPoint operator +(GridPoint from, Vector3 step) => new(from.X + step.X, from.Y + step.Y, from.Z + step.Z);

    public static Vector3 operator -(GridPoint to, GridPoint from) =>
        new((float)(to.X - from.X), (float)(to.Y - from.Y), (float)(to.Z - from.Z));
}

/// <summary>The coordinate system that a drive is written in, and how it lies to true north and true metres there.</summary>
internal sealed class OutputGrid
{
    private const double NudgeDegrees = 1e-4;

    private readonly SurveyFrame? frame, logFrame;

    /// <param name="x">A position of the log, which chooses the UTM zone where no grid is named.</param>
    public OutputGrid(string? crs, bool inDegrees, double x, double y, string logName)
    {
        if (crs is null && !inDegrees)
            return;
        var reference = ReferenceOf(crs ?? "EPSG:4326");
        if (reference.Horizontal.IsAngle || inDegrees)
        {
            if (!(Math.Abs(x) <= 360 && Math.Abs(y) <= 90))
                throw new BadInputException($"{logName} starts at {x},{y}, which is no longitude and latitude. Give degrees.");
            logFrame = new(reference.Horizontal.IsAngle ? reference : ReferenceOf("EPSG:4326"), x, y);
        }
        if (reference.Horizontal.IsAngle)
            reference = ReferenceOf($"EPSG:{(y < 0 ? 32701 : 32601) + (int)((x + 540) % 360 / 6)}");

        Epsg = reference.Name?.Split(':', '+') is ["EPSG", var code, ..] && ushort.TryParse(code, out var number)
            ? number
            : throw new BadInputException("`crs` names no EPSG code that a LAS file can hold. Give one such as EPSG:25832.");
        MetresPerUnit = reference.Horizontal.Size;
        frame = new(reference, 0, 0);
        var (lon, lat) = (FromLog(x, y) is { } start ? frame.FindLonLat(start.X, start.Y) : null)
            ?? throw new BadInputException($"{logName} starts at {x},{y}, which cannot be placed in {Name}. Check `crs`.");
        FromMetres = Stretch(frame, lon, lat, (float)(1 / MetresPerUnit));
    }

    /// <summary>Null for local metres.</summary>
    public int? Epsg { get; }

    public string? Name => Epsg is null ? null : $"EPSG:{Epsg}";

    public double MetresPerUnit { get; } = 1;

    /// <summary>Turns metres east, north and up into a step in the grid: its unit, scale and convergence at once.</summary>
    public Matrix4x4 FromMetres { get; } = Matrix4x4.Identity;

    public (double X, double Y)? FromLog(double x, double y)
    {
        if (logFrame is null)
            return (x, y);
        try
        {
            var (lon, lat) = logFrame.ToLonLat(x, y);
            return frame!.FromLonLat(lon, lat);
        }
        catch (BadInputException)
        {
            // That message speaks of a survey and `lonlat`. The caller can name the log's line.
            return null;
        }
    }

    private static SpatialReference ReferenceOf(string crs) => SpatialReference.Unknown.With(new() { Crs = crs });

    private static Matrix4x4 Stretch(SurveyFrame frame, double lon, double lat, float up)
    {
        var (plane, here) = (new LocalPlane(Ellipsoid.Wgs84, lon, lat), frame.FromLonLat(lon, lat));
        var (east, north) = (PerMetre(lon + NudgeDegrees, lat), PerMetre(lon, lat + NudgeDegrees));
        return new(east.X, east.Y, 0, 0, north.X, north.Y, 0, 0, 0, 0, up, 0, 0, 0, 0, 1);

        Vector2 PerMetre(double toLon, double toLat)
        {
            var (from, to, there) = (plane.ToPlane(lon, lat), plane.ToPlane(toLon, toLat), frame.FromLonLat(toLon, toLat));
            var metres = double.Hypot(to.East - from.East, to.North - from.North);
            return new((float)((there.X - here.X) / metres), (float)((there.Y - here.Y) / metres));
        }
    }
}
