using System.Text;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Tests.Coordinates;

/// <summary>Short ways to state a coordinate system as a user or a file would.</summary>
internal static class References
{
    public static SpatialReference Crs(string text) => SpatialReference.Unknown.With(new() { Crs = text });

    public static SpatialReference Keys(params (int Key, object Value)[] keys) => Records(null, false, keys);

    /// <summary>Each value is an int, a double or a string, and goes to the GeoTIFF record for its type.</summary>
    public static SpatialReference Records(string? wkt, bool wktFlagSet, params (int Key, object Value)[] keys)
    {
        List<int> words = [1, 1, 0, keys.Length];
        List<double> doubles = [];
        var ascii = "";
        foreach (var (key, value) in keys)
        {
            words.AddRange(value switch
            {
                double => [key, 34736, 1, doubles.Count],
                string text => [key, 34737, text.Length + 1, ascii.Length],
                _ => new[] { key, 0, 1, (int)value },
            });
            if (value is double number)
                doubles.Add(number);
            ascii += value is string ? $"{value}|" : "";
        }
        return SpatialReference.FromLasRecords(
            [.. words.SelectMany(word => BitConverter.GetBytes((ushort)word))], [.. doubles.SelectMany(BitConverter.GetBytes)],
            Encoding.ASCII.GetBytes(ascii), wkt, wktFlagSet);
    }

    /// <summary>For places close together.</summary>
    public static double MetresBetween((double Lon, double Lat) one, (double Lon, double Lat) other) => 111_200 * double.Hypot(
        Math.IEEERemainder(one.Lon - other.Lon, 360) * Math.Cos(double.DegreesToRadians(one.Lat)), one.Lat - other.Lat);
}
