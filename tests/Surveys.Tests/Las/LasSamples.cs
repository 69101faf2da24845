using NavCluster.Errors;
using NavCluster.Surveys.Las;

namespace NavCluster.Surveys.Tests.Las;

internal readonly record struct Point(double X, double Y, double Z, byte Class, bool Withheld);

/// <summary>Makes, alters and reads LAS and LAZ files in memory.</summary>
internal static class LasSamples
{
    public const string Name = "sample.las";

    public static LasLayout Layout(int format = 1, int minorVersion = 4, int extraBytes = 0) =>
        new(new(format), new(0.01, 500_000), new(0.001, -5_400_000.5), new(0.00025, 0))
        {
            MinorVersion = minorVersion,
            ExtraBytes = extraBytes,
        };

    public static byte[] RandomRecords(LasLayout layout, int count, int seed = 1)
    {
        var records = new byte[count * layout.RecordLength];
        new Random(seed).NextBytes(records);
        return records;
    }

    public static byte[] Write(LasLayout layout, byte[] records)
    {
        var stream = new MemoryStream();
        using (var writer = new LasWriter(stream, layout))
            writer.WriteRecords(records);
        return stream.ToArray();
    }

    public static byte[] Generate(LasLayout layout, int count) => Write(layout, RandomRecords(layout, count));

    public static byte[] Public(string name) => File.ReadAllBytes(TestData.PathOf(name));

    public static LasFile Open(byte[] bytes) => (LasFile)PointFile.Open(new MemoryStream(bytes), Name, new());

    public static List<Point> Points(this PointFile file, long pointsPerPart = long.MaxValue) =>
        [.. file.Split(pointsPerPart).SelectMany(file.PointsOf)];

    public static IEnumerable<Point> PointsOf(this PointFile file, FilePart part) =>
        from batch in file.Read(part, new())
        from i in Enumerable.Range(0, batch.Count)
        select new Point(batch.X[i], batch.Y[i], batch.Z[i], batch.Class[i], batch.Withheld[i]);

    public static byte[] Records(this LasFile file)
    {
        var records = new MemoryStream();
        foreach (var block in file.Split(long.MaxValue).SelectMany(file.ReadRecords))
            records.Write(block.Span);
        return records.ToArray();
    }

    public static byte[] Patched(this byte[] bytes, long at, ReadOnlySpan<byte> patch)
    {
        byte[] copy = [.. bytes];
        patch.CopyTo(copy.AsSpan((int)at));
        return copy;
    }

    public static int PointsStart(this byte[] bytes) => BitConverter.ToInt32(bytes, 96);

    /// <summary>Flips a bit, or overwrites a few bytes with noise, zeros or ones, somewhere in the range.</summary>
    public static byte[] Mutated(this byte[] bytes, Random random, int start, int end)
    {
        var at = random.Next(start, end);
        var patch = new byte[Math.Min(random.Next(1, 9), end - at)];
        switch (random.Next(4))
        {
            case 0:
                return bytes.Patched(at, [(byte)(bytes[at] ^ 1 << random.Next(8))]);
            case 1:
                random.NextBytes(patch);
                break;
            case 2:
                Array.Fill(patch, byte.MaxValue);
                break;
        }

        return bytes.Patched(at, patch);
    }

    /// <summary>Null when the file is refused, which must be by name. Any other exception fails the test.</summary>
    public static T? UnlessRefused<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (BadInputException refusal)
        {
            Assert.StartsWith(Name, refusal.Message);
            return null;
        }
    }

    public static void AssertRefusedAtOpen(byte[] bytes, string cause)
    {
        var message = Refusal.Of(() => Open(bytes));
        Assert.StartsWith(Name, message);
        Assert.Contains(cause, message);
    }
}
