using System.Text.Json;
using CsCheck;
using NavCluster.Surveys.Coordinates;
using static NavCluster.Surveys.Tests.Coordinates.References;

namespace NavCluster.Surveys.Tests.Coordinates;

public sealed class LasRecordTests
{
    private const string Wgs84 =
        """GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],UNIT["degree",0.0174532925199433]]""";

    internal const string Utm32 = $"""
        PROJCS["My UTM",{Wgs84},PROJECTION["Transverse_Mercator"],PARAMETER["central_meridian",9],
        PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],UNIT["metre",1]]
        """;

    private const string EsriBritish = """
        PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],
        PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],
        PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]
        """;

    private const string Wkt2Compound = """
        COMPOUNDCRS["Site ""A"" with heights",PROJCRS["Site",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",
        ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]]],CONVERSION["Zone 5",
        METHOD["Lambert Conic Conformal (2SP)"],PARAMETER["Latitude of false origin",33.5],
        PARAMETER["Longitude of false origin",-118],PARAMETER["Latitude of 1st standard parallel",35.4666666666667],
        PARAMETER["Latitude of 2nd standard parallel",34.0333333333333],
        PARAMETER["Easting at false origin",2000000,LENGTHUNIT["metre",1]],
        PARAMETER["Northing at false origin",500000,LENGTHUNIT["metre",1]]],CS[Cartesian,2],
        AXIS["(X)",east,LENGTHUNIT["US survey foot",0.304800609601219]],
        AXIS["(Y)",north,LENGTHUNIT["US survey foot",0.304800609601219]]],
        VERTCRS["NAVD88",VDATUM["NAVD88"],CS[vertical,1],AXIS["(H)",up,LENGTHUNIT["metre",1]],ID["EPSG",5703]]]
        """;

    [Fact]
    public void A_code_implies_its_units_and_heights_follow_the_horizontal_unit()
    {
        var reference = Keys((1024, 1), (3072, 2229));
        Assert.Equal(("EPSG:2229", Unit.UsSurveyFoot, Unit.UsSurveyFoot), Facts(reference));
        Assert.Empty(reference.Warnings);
        Assert.Equal(("EPSG:4326", Unit.Degree, Unit.Metre), Facts(Keys((1024, 2), (2048, 4326))));
        Assert.Equal(("EPSG:2991+6360", Unit.Metre, Unit.UsSurveyFoot), Facts(Keys((3072, 2991), (4096, 6360))));
    }

    [Fact]
    public void A_stated_unit_wins_over_the_implied_one_with_a_warning()
    {
        var reference = Keys((3072, 32632), (3076, 9002), (4096, 5703), (4099, 9003));
        Assert.Equal(("EPSG:32632+5703", Unit.Foot, Unit.UsSurveyFoot), Facts(reference));
        Assert.Equal(2, reference.Warnings.Count);
        AssertAt(reference, 512488.899 / 0.3048, 5403013.830 / 0.3048, 9.17, 48.78);
    }

    [Theory]
    [InlineData(1312335.958, 0)]
    [InlineData(400000.0, 1)]
    public void A_user_defined_false_origin_is_understood_in_feet_or_in_metres(double falseEasting, int warnings)
    {
        var reference = Keys((1024, 1), (2048, 4269), (3072, 32767), (3075, 8), (3076, 9002),
            (3078, 43.0), (3079, 45.5), (3084, -120.5), (3085, 41.75), (3086, falseEasting), (3087, 0.0));
        var (lon, lat) = new SurveyFrame(Crs("2992"), 0, 0).ToLonLat(636000, 849000);
        AssertAt(reference, 636000, 849000, lon, lat);
        Assert.Equal(warnings, reference.Warnings.Count);
    }

    [Fact]
    public void A_projection_code_and_a_datum_code_make_a_system() =>
        AssertAt(Keys((1024, 1), (2050, 6326), (3072, 32767), (3074, 16032)), 512488.899, 5403013.830, 9.17, 48.78);

    [Fact]
    public void The_base_of_an_undefined_projection_does_not_make_a_survey_degrees() =>
        Assert.Equal((null, Unit.Metre, Unit.Metre), Facts(Keys((1024, 1), (2048, 4326), (3072, 32767))));

    [Fact]
    public void ESRIs_names_find_the_datum_shift_also_in_a_citation()
    {
        AssertAt(Records(EsriBritish, true), 325784.748, 673635.768, -3.19, 55.95);
        AssertAt(Keys((3072, 32767), (3073, $"ESRI PE String = {EsriBritish}")), 325784.748, 673635.768, -3.19, 55.95);
    }

    [Fact]
    public void ESRIs_vertical_system_follows_the_horizontal_one() => Assert.Equal(
        Unit.UsSurveyFoot, Records($"""{Utm32},VERTCS["NAVD_1988",UNIT["Foot_US",0.3048006096012192]]""", true).VerticalUnit);

    [Fact]
    public void An_unknown_datum_needs_a_shift_of_its_own()
    {
        var unknown = EsriBritish.Replace("OSGB_1936", "Mine");
        Assert.Contains("no known shift", Assert.Single(Records(unknown, true).Warnings));
        var shifted = unknown.Replace("299.3249646]", "299.3249646],TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]");
        AssertAt(Records(shifted, true), 325784.748, 673635.768, -3.19, 55.95);
    }

    [Fact]
    public void A_bound_system_in_WKT_2_brings_its_shift()
    {
        double[] values = [446.448, -125.157, 542.06, -0.15, -0.247, -0.842, 0.999979511];
        var parameters = string.Concat(values.Select(value => $""",PARAMETER["p",{value}]"""));
        var bound = $"""
            BOUNDCRS[SOURCECRS[{EsriBritish.Replace("OSGB_1936", "Mine")}],TARGETCRS[{Wgs84}],
            ABRIDGEDTRANSFORMATION["Mine",METHOD["Coordinate Frame rotation"]{parameters}]]
            """;
        AssertAt(Records(bound, true), 325784.748, 673635.768, -3.19, 55.95);
    }

    [Fact]
    public void WKT_2_keeps_the_units_of_parameters_axes_and_heights_apart()
    {
        var reference = Records(Wkt2Compound, true);
        Assert.Equal(("Site", Unit.UsSurveyFoot, Unit.Metre), Facts(reference));
        AssertAt(reference, 6488965.864, 1840664.934, -118.24, 34.05);
    }

    [Theory]
    [InlineData("WGS 84 / Pseudo-Mercator", "")]
    [InlineData("unnamed", """,EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 +nadgrids=@null"]""")]
    public void GDALs_Web_Mercator_is_not_taken_for_the_ellipsoidal_one(string name, string extension) => AssertAt(
        Records($"""PROJCS["{name}",{Wgs84},PROJECTION["Mercator_1SP"],UNIT["metre",1]{extension}]""", true),
        1196684.526, 8379727.582, 10.75, 59.91);

    [Fact]
    public void A_stale_code_in_WKT_gives_way_to_the_description()
    {
        var reference = Records(Utm32[..^1] + """,AUTHORITY["EPSG","32633"]]""", true);
        Assert.Contains("EPSG:32633", Assert.Single(reference.Warnings));
        AssertAt(reference, 512488.899, 5403013.830, 9.17, 48.78);
    }

    [Fact]
    public void A_parameter_that_is_not_understood_rules_out_longitude() =>
        Assert.False(new SurveyFrame(Records(Utm32.Replace("false_easting", "rechtswert"), true), 0, 0).HasLonLat);

    [Theory]
    [InlineData(true, "My UTM", Unit.Metre)]
    [InlineData(false, "EPSG:2229", Unit.UsSurveyFoot)]
    public void The_header_flag_chooses_between_records_that_disagree(bool flag, string name, Unit unit)
    {
        var reference = Records(Utm32, flag, (3072, 2229), (3076, 9003));
        Assert.Equal((name, unit, unit), Facts(reference));
        Assert.Contains("disagree", Assert.Single(reference.Warnings));
    }

    [Fact]
    public void A_record_that_says_nothing_or_is_broken_gives_way_to_the_other()
    {
        Assert.Equal("EPSG:2154", Records("''", true, (3072, 2154)).Name);
        Assert.Contains("ignored", Assert.Single(Records(Utm32[..50], true, (3072, 2154)).Warnings));
        Assert.Equal(("My UTM", Unit.Metre, Unit.Foot), Facts(Records(Utm32, false, (4099, 9002))));
    }

    [Fact]
    public void Mangled_WKT_never_throws()
    {
        string[] pieces = ["", "[", "]", "\"", ",", "-", "0", "9", "e308", "NaN", "ID[", "\0"];
        var edit = Gen.Select(Gen.Double[0, 0.999], Gen.Int[0, 4], OneOf(pieces));
        var sound = OneOf(Utm32[..^1] + """,ID["EPSG",32632]]""", EsriBritish, Wkt2Compound);
        Gen.Select(sound, edit.Array[1, 3]).Seeded().Sample((wkt, edits) =>
        {
            foreach (var (place, length, piece) in edits)
                wkt = wkt.Remove((int)(place * (wkt.Length - 4)), length).Insert((int)(place * (wkt.Length - 4)), piece);
            AssertStorable(Records(wkt, true, (3072, 32632)));
        }, iter: 3000);
        Assert.Single(Records(string.Concat(Enumerable.Repeat("PROJCS[", 100_000)), true).Warnings);
    }

    [Fact]
    public void Random_keys_never_throw()
    {
        var value = OneOf<object>(
            1, 2, 3, 7, 8, 10, 11, 15, 16, 22, 9815, 4326, 2154, 5703, 7415, 6277, 7001, 9001, 9002, 9105, 32767, "x",
            0.0, 1.0, 45.0, 90.0, -90.0, 6378137.0, 298.0, 1e300, double.NaN);
        Gen.Select(Gen.Enum<GeoKey>().Select(key => (int)key), value).Array[0, 60]
            .Seeded().Sample(keys => AssertStorable(Records(Utm32, false, keys)), iter: 3000);
        Gen.Select(Gen.Byte.Array, Gen.Byte.Array).Seeded().Sample(
            (keys, rest) => AssertStorable(SpatialReference.FromLasRecords(keys, rest, rest, null, false)));
    }

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static void AssertStorable(SpatialReference reference)
    {
        var copy = JsonSerializer.Deserialize<SpatialReference>(JsonSerializer.Serialize(reference))!;
        Assert.Equal(reference.Warnings, copy.Warnings);
        Assert.Equal(reference, copy with { Warnings = reference.Warnings });
    }

    private static (string?, Unit, Unit) Facts(SpatialReference reference) =>
        (reference.Name, reference.HorizontalUnit, reference.VerticalUnit);

    private static void AssertAt(SpatialReference reference, double x, double y, double lon, double lat) =>
        Assert.InRange(MetresBetween(new SurveyFrame(reference, x, y).ToLonLat(x, y), (lon, lat)), 0, 0.01);
}
