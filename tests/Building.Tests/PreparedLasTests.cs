using NavCluster.Building.LasExport;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Building.Tests;

public sealed class PreparedLasTests : IDisposable
{
    private static readonly LasAxis Millimetres = new(0.001, 0);

    private static readonly LasLayout Coloured = new(new(3), Millimetres, Millimetres, Millimetres)
    {
        MinorVersion = 2,
        ExtraBytes = 3,
        VariableRecords = [LasVariableRecord.OfProjectedEpsg(32632), new("Someone", 7, [1, 2, 3])],
    };

    private static readonly Preparation Nothing = new() { Ground = GroundSource.Labels };

    private readonly ScratchFolder folder = new();

    private string Output => folder.PathOf("out.las");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void With_no_filter_every_record_and_the_system_are_copied()
    {
        var records = Records(Coloured, FilterCases.Uneven(1));
        Prepare(Nothing, [Save("a.las", Coloured, records[..100]), Save("b.las", Coloured, records[100..])]);

        var (layout, reference, written) = Load();
        Assert.Equal(records, written);
        Assert.Equal("EPSG:32632", reference.Name);
        Assert.Equal([1, 2, 3], layout.VariableRecords.Single(record => record.UserId == "Someone").Data);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Filters_keep_the_order_the_other_fields_and_withheld_points(int seed)
    {
        var points = FilterCases.Uneven(seed);
        var records = Records(Coloured, points);
        for (var i = 0; i < records.Count; i += 10)
            records[i][15] |= 0x80;
        var kept = FilterDefinitions.Denoise(points.Where((_, i) => i % 10 != 0), 50, 0.55);
        var vote = FilterDefinitions.Vote(kept, 9, 10);

        var filters = Nothing with { Denoise = true, DenoiseNeighbours = 50, DenoiseDeviations = 0.55, Vote = true };
        var result = Prepare(filters, [Save("a.las", Coloured, records)]);

        foreach (var i in Enumerable.Range(0, records.Count).Where(i => i % 10 != 0))
            Coloured.Format.SetClass(records[i], (byte)vote(points[i]).Class);
        var expected = records.Where((_, i) => i % 10 == 0 || kept.Contains(points[i])).ToList();
        Assert.Equal(expected, Load().Records);
        Assert.Equal((expected.Count, records.Count - expected.Count), (result.Points, result.Dropped));
        Assert.True(result is { Dropped: > 0, Reclassified: > 0 });
        Assert.Equal(2, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Fact]
    public void Thinning_writes_each_centroid_once_from_more_points_than_are_held()
    {
        var random = new Random(1);
        Point Anywhere() => new(random.Next(900) * 40, random.Next(900) * 40, 0, 2);
        var points = Enumerable.Range(0, 600_000).Select(_ => Anywhere()).ToList();
        File.WriteAllBytes(folder.PathOf("a.las"), TestGraph.Las(points));

        Prepare(Nothing with { Thin = 0.5 }, [folder.PathOf("a.las")]);

        var written = Load().Records.Select(record => LasPointFormat.RawPositionOf(record));
        Assert.Equal(FilterDefinitions.Thin(points, 500), written.Select(p => new Point(p.X, p.Y, p.Z, 2)).Order());
    }

    [Fact]
    public void Files_of_different_formats_and_scales_are_merged()
    {
        var modern = new LasLayout(new(6), new(0.01, 100), new(0.01, 100), new(0.01, 0));
        var old = Records(Coloured, [new(1234, 5678, 90, 6)])[0];
        (old[14], old[16]) = (2 | 3 << 3 | 0x80, unchecked((byte)-30));

        string[] files = [Save("a.las", Coloured, [old]), Save("b.las", modern, Records(modern, [new(1, 2, 3, 64)]))];
        var result = Prepare(Nothing, files);

        var (layout, reference, records) = Load();
        Assert.Equal((7, "EPSG:32632"), (layout.Format.Number, reference.Name));
        Assert.Equal([(1.234, 5.678, 0.09, 6), (100.01, 100.02, 0.03, 64)], Positions());
        byte[] converted = [.. old[12..14], 0x32, 0x80, 6, old[17], .. BitConverter.GetBytes((short)-5000), .. old[18..34]];
        Assert.Equal(converted, records[0][12..]);
        Assert.Contains(result.Warnings, warning => warning.Contains("extra fields", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("EPSG:25832+5941", null, 512345.678, 2)]
    [InlineData("EPSG:2263", null, 987654.321, 200)]
    [InlineData("EPSG:4326", null, 9.12345678, 2)]
    [InlineData(null, Unit.Foot, -12.5, 2)]
    public void Text_becomes_LAS_with_the_given_system(string? crs, Unit? units, double x, int pointClass)
    {
        File.WriteAllText(folder.PathOf("a.csv"), FormattableString.Invariant($"x,y,z,class\n{x},48.5,3.25,{pointClass}\n"));
        var options = new SurveyOptions { Crs = crs, Units = units };

        Prepare(Nothing, [folder.PathOf("a.csv")], options);

        var (given, stated) = (SpatialReference.Unknown.With(options), Load().Reference);
        Assert.Equal(given.Name, stated.Name);
        Assert.Equal((given.HorizontalUnit, given.VerticalUnit), (stated.HorizontalUnit, stated.VerticalUnit));
        Assert.Equal([(x, 48.5, 3.25, pointClass)], Positions());
    }

    [Fact]
    public void A_given_system_replaces_that_of_the_file()
    {
        Prepare(Nothing, [Save("a.las", Coloured, Records(Coloured, [default]))], new() { Crs = "EPSG:25833" });
        Assert.Equal("EPSG:25833", Load().Reference.Name);
    }

    [Fact]
    public void A_failure_leaves_the_earlier_output_and_nothing_else()
    {
        File.WriteAllText(Output, "earlier");
        var input = Save("a.las", Coloured, Records(Coloured, [default]));

        Assert.Throws<BadInputException>(() => Prepare(new() { Ground = GroundSource.Plane }, [input]));

        Assert.Equal("earlier", File.ReadAllText(Output));
        Assert.Equal(2, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        var before = File.ReadAllBytes(Save("out.las", Coloured, Records(Coloured, FilterCases.Uneven(1))));
        Assert.Throws<BadInputException>(() => Prepare(Nothing with { Thin = 5 }, [Output]));
        Assert.Equal(before, File.ReadAllBytes(Output));
    }

    /// <summary>Their other fields are random.</summary>
    private static List<byte[]> Records(LasLayout layout, List<Point> points)
    {
        var random = new Random(1);
        return points.ConvertAll(point =>
        {
            var record = new byte[layout.RecordLength];
            random.NextBytes(record);
            record[15] = 0;
            LasPointFormat.SetRawPosition(record, (int)point.X, (int)point.Y, point.Z);
            layout.Format.SetClass(record, (byte)point.Class);
            return record;
        });
    }

    private PreparedSurvey Prepare(Preparation preparation, string[] files, SurveyOptions? options = null) =>
        PreparedLas.Write(
            files, options ?? new(), preparation, Output, threads: 2, cancellation: TestContext.Current.CancellationToken);

    private string Save(string name, LasLayout layout, List<byte[]> records)
    {
        using var stream = File.Create(folder.PathOf(name));
        using var writer = new LasWriter(stream, layout);
        records.ForEach(record => writer.WriteRecords(record));
        return stream.Name;
    }

    private (LasLayout Layout, SpatialReference Reference, List<byte[]> Records) Load()
    {
        using var stream = File.OpenRead(Output);
        var file = (LasFile)PointFile.Open(stream, Output, new());
        var layout = file.ReadLayout();
        var blocks = file.Split(1000).SelectMany(file.ReadRecords);
        return (layout, file.Reference, [.. blocks.SelectMany(block => block.ToArray().Chunk(layout.RecordLength))]);
    }

    private List<(double X, double Y, double Z, int Class)> Positions()
    {
        var (layout, _, records) = Load();
        return records.ConvertAll(record =>
        {
            var (x, y, z) = LasPointFormat.RawPositionOf(record);
            return (Along(layout.X, x), Along(layout.Y, y), Along(layout.Z, z), (int)layout.Format.ClassOf(record));
        });

        static double Along(LasAxis axis, int raw) => Math.Round(axis.ToCoordinate(raw), 8);
    }
}
