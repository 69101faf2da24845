using System.Text.Json;
using NavCluster.Errors;
using NavCluster.Surveys.Las;

namespace NavCluster.Surveys.Sensors;

/// <summary>Cuts a drive into short scans, each a LAS file, and lists them. The folder appears whole or not at all.</summary>
internal sealed class ScanWriter : IDisposable
{
    private const string ListName = "scans.jsonl";

    private readonly string folder, unfinished;
    private readonly double duration;
    private readonly int? epsg;
    private readonly FileStream list;
    private readonly List<GridPoint> points = [];
    private readonly List<(double Time, GridPoint Origin)> packets = [];

    public ScanWriter(string path, double duration, int? epsg)
    {
        var isTaken = File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any());
        if (string.IsNullOrWhiteSpace(path) || isTaken)
            throw new BadInputException($"`scans` is '{path}', but must be a new or empty folder.");
        (folder, this.duration, this.epsg) = (Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)), duration, epsg);
        unfinished = $"{folder}.{Guid.NewGuid():N}.unfinished";
        try
        {
            Directory.CreateDirectory(unfinished);
            list = File.Create(Path.Combine(unfinished, ListName));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot create the folder {path} ({error.Message}). Choose another for `scans`.", error);
        }
    }

    public int Count { get; private set; }

    public void StartPacket(double time, GridPoint origin)
    {
        if (packets.Count > 0 && Math.Abs(time - packets[0].Time) >= duration)
            Flush();
        packets.Add((time, origin));
    }

    public void Add(GridPoint point) => points.Add(point);

    public void Complete()
    {
        Flush();
        list.Dispose();
        if (Directory.Exists(folder))
            Directory.Delete(folder);
        Directory.Move(unfinished, folder);
    }

    public void Dispose()
    {
        list.Dispose();
        if (Directory.Exists(unfinished))
            Directory.Delete(unfinished, recursive: true);
    }

    private void Flush()
    {
        if (points.Count > 0)
        {
            var name = $"scan-{++Count:D6}.las";
            using var stream = File.Create(Path.Combine(unfinished, name));
            using var writer = new LasWriter(stream, epsg);
            foreach (var point in points)
                writer.Write(point.X, point.Y, point.Z);
            List(Path.Combine(folder, name), packets[packets.Count / 2].Time, packets[packets.Count / 2].Origin);
        }
        points.Clear();
        packets.Clear();
    }

    private void List(string path, double time, GridPoint origin)
    {
        using (var json = new Utf8JsonWriter(list))
        {
            json.WriteStartObject();
            json.WriteString("scan", path);
            json.WriteStartArray("origin");
            foreach (var coordinate in (ReadOnlySpan<double>)[origin.X, origin.Y, origin.Z])
                json.WriteNumberValue(Math.Round(coordinate, 3));
            json.WriteEndArray();
            json.WriteNumber("time", Math.Round(time, 6));
            json.WriteEndObject();
        }
        list.Write("\n"u8);
    }
}
