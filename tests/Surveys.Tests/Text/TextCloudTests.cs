using System.Text;
using CsCheck;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Tests.Text;

public class TextCloudTests
{
    private static readonly (double, double, double, int)[] Two =
        [(512743.62, 5403547.5, -8.7, 2), (512744, 5403548.125, 1309.1, 6)];

    [Theory]
    [InlineData("x,y,z,class\n512743.62,5403547.5,-8.7,2\n512744,5403548.125,1309.1,6")]
    [InlineData("\uFEFF\"X\",\"Y\",\"Z\",\"Class\"\r\n\"512743,62\",\"5403547,5\",\"-8,7\",2\r\n"
        + "512744,\"5403548,125\",\"1309,1\",6\r\n")]
    [InlineData("sep=;\nX;Y;Z;Klasse\n512.743,62;5.403.547,5;−8,7;2\n512.744;5.403.548,125;1.309,1;6\n;;;\n")]
    [InlineData("x\ty\tz\tclass\rm\tm\tm\r512 743,62\t5 403 547,5\t-8,7\t2\r512 744\t5 403 548,125\t1 309,1\t6\r\u001A")]
    [InlineData("Survey 2026 12 21\n\n//X (m) Y (m) Z (m) Classification\n"
        + "  512743,62  5403547,5 -8,7 2\n512744\t5403548,125 1309,1 6")]
    [InlineData("id, class, Elevation, Northing, Easting\n"
        + "1, 2.0, -8.7, 5403547.5, 512743.62\n2, 6.0, 1.3091e3, 5403548.125, 512744")]
    [InlineData("note,x,y,z,class\n\"a,\n\"\"b\",512743.62,5403547.5,-8.7,2\n# gap\n6\" pipe,512744,5403548.125,1309.1,6")]
    [InlineData("# x y z class\n512743.62,5403547.5,-8.7,2\nnan,NaN,nan,0\n512744,5403548.125,1309.1,6")]
    [InlineData("x,y,z,class\n512743.62,5403547.5,-8.7,2\n\uFEFFx,y,z,class\n512744,5403548.125,1309.1,6")]
    public void A_list_gives_the_same_points_however_it_was_saved(string text) =>
        Assert.Equal(Two, Clouds.Open(text).AllPoints(1));

    [Fact]
    public void Parts_of_any_size_give_each_row_once_in_every_encoding()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        Gen.Select(Gen.OneOf(encodings), Gen.Bool, Gen.OneOf("\n", "\r\n", "\r"), Gen.Int[1, 6000], Gen.Int[1, 60])
            .Seeded().Sample((encoding, marked, end, rows, parts) =>
            {
                var points = Enumerable.Range(0, rows).Select(i => (X: i / 8.0, Y: i * 37.0 % 1001, Z: -i / 4.0, Class: i % 256))
                    .ToList();
                var lines = points.Select(p => $"{p.X};{p.Y};{p.Z};{p.Class}{end}");
                var text = $"Relevé{end}x;y;z;class{end}{string.Concat(lines)}";
                var file = Clouds.Open([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text)], "cloud.txt");
                Assert.Equal(points, file.AllPoints(rows / parts));
            }, iter: 60);
    }

    [Fact]
    public void A_bad_cell_in_a_late_part_names_its_line()
    {
        var rows = Enumerable.Range(3, 20_000).Select(line => line == 15_000 ? "1,2,n/a" : "1.5,2.5,3.5");
        var file = Clouds.Open("title\r\nx,y,z\r\n" + string.Join("\r\n", rows));

        Assert.Equal(20, file.Split(1000).Count);
        Assert.StartsWith("cloud.csv, line 15000: z is 'n/a'", Refusal.Of(() => file.AllPoints(1000)));
    }

    [Theory]
    [InlineData("n/a,2,3\n4,5,6\n7,8,9", "line 1: x is 'n/a'")]
    [InlineData("x,y,z\n1,2,3\n#N/A,5,6", "line 3: x is '#N/A'")]
    [InlineData("x,y,z\nn/a,n/a,n/a\n4,5,6", "line 2: x is 'n/a'")]
    [InlineData("x,y,z\n1,2,3\n4,5,1e999", "line 3: z is '1e999'")]
    [InlineData("x,y,z,class\n1,2,3,256", "line 2: the class is '256'")]
    [InlineData("x,y,z\n1,5,2,5,3,5", "Decimal commas")]
    [InlineData("1,5,2,5,3,5\n1,6,2,6,3,6", "decimal marks")]
    [InlineData("x;y;z\n1.5;2.5;3.5\n1,234;2.5;3.5", "line 3: x is '1,234'")]
    [InlineData("x y z i\n1 2 3 4\n1 2 3 4\n2 3 4", "line 4: the row has 3 cells")]
    [InlineData("1 10.5 20.5 3\n2 11.5 20.5 3\n5 12.5 20.5 3", "number the points")]
    [InlineData("x,y,z\n1,2,3\n1,2,3\n1,2,5,3", "line 4: the row has 4 cells")]
    [InlineData("a,b,c\n1,2,3", "`columns: x,y,z,class`")]
    [InlineData("x,y,z,z\n1,2,3,4", "two columns named 'z'")]
    [InlineData("x_mm,y_mm,z_mm\n1,2,3", "'x_mm'")]
    [InlineData("1,2\n3,4", "only 2 columns")]
    [InlineData("ncols 3\nnrows 1\n1 2 3", "raster")]
    [InlineData("", "holds no points")]
    public void What_could_be_misread_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => Clouds.Open(text).AllPoints()));

    [Fact]
    public void A_fourth_column_with_no_name_is_the_class_only_when_the_user_says_so()
    {
        const string Text = "1.5 2 3 9\n";
        Assert.Equal([(1.5, 2, 3, 0)], Clouds.Open(Text).AllPoints());
        Assert.Contains("`columns: x,y,z,class`", Assert.Single(Clouds.Open(Text).Reference.Warnings));
        Assert.Equal([(1.5, 2, 3, 9)], Clouds.Open(Text, columns: "x,y,z,class").AllPoints());
        Assert.Equal([(3, 2, 9, 0)], Clouds.Open(Text, columns: "_, Y, X, Z").AllPoints());
    }

    [Theory]
    [InlineData("x,y")]
    [InlineData("x,y,z,x")]
    [InlineData("x,y,z,clas")]
    [InlineData("_,_,x,y,z")]
    public void Columns_that_do_not_fit_are_refused(string columns) =>
        Assert.StartsWith("`columns`", Refusal.Of(() => Clouds.Open("1 2 3 4", columns: columns)));

    [Fact]
    public void Headings_state_units()
    {
        var feet = Clouds.Open("Easting (US ft),Northing (US ft),Elevation\n,,ft\n1,2,3").Reference;
        Assert.Equal((Unit.UsSurveyFoot, Unit.Foot), (feet.HorizontalUnit, feet.VerticalUnit));

        var degrees = Clouds.Open("lat,lon,alt\n48.5,9.25,300");
        Assert.Equal(("EPSG:4326", Unit.Degree), (degrees.Reference.Name, degrees.Reference.HorizontalUnit));
        Assert.Equal([(9.25, 48.5, 300, 0)], degrees.AllPoints());
    }

    [Fact]
    public void The_counts_in_a_PTS_file_are_no_points() =>
        Assert.Equal([(1.5, 2, 3, 0), (4.5, 5, 6, 0)], Clouds.Open("1\n1.5 2 3 -900\n1\n4.5 5 6 -800\n", "scan.pts").AllPoints());

    [Fact]
    public void A_header_alone_is_an_empty_tile() => Assert.Empty(Clouds.Open("x,y,z\n").AllPoints());
}
