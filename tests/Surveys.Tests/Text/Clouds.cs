using System.Text;

namespace NavCluster.Surveys.Tests.Text;

internal static class Clouds
{
    public static PointFile Open(byte[] bytes, string name, string? columns = null) =>
        PointFile.Open(new MemoryStream(bytes), name, new() { Columns = columns });

    public static PointFile Open(string text, string name = "cloud.csv", string? columns = null) =>
        Open(Encoding.UTF8.GetBytes(text), name, columns);

    public static List<(double X, double Y, double Z, int Class)> AllPoints(
        this PointFile file, long pointsPerPart = long.MaxValue)
    {
        var buffer = new PointBatch();
        return [.. file.Split(pointsPerPart).SelectMany(part => file.Read(part, buffer))
            .SelectMany(batch =>
                Enumerable.Range(0, batch.Count).Select(i => (batch.X[i], batch.Y[i], batch.Z[i], (int)batch.Class[i])))];
    }
}
