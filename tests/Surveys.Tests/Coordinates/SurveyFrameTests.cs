using CsCheck;
using NavCluster.Surveys.Coordinates;
using static NavCluster.Surveys.Tests.Coordinates.References;

namespace NavCluster.Surveys.Tests.Coordinates;

public sealed class SurveyFrameTests
{
    /// <summary>A code, a place in its grid, and the place in WGS 84 according to PROJ 9.1.</summary>
    public static TheoryData<int, double, double, double, double> Places { get; } = new()
    {
        { 32632, 512488.899, 5403013.830, 9.17, 48.78 },
        { 27700, 325784.748, 673635.768, -3.19, 55.95 },
        { 29903, 315919.995, 234694.102, -6.26, 53.35 },
        { 2157, 567655.367, 572087.496, -8.47, 51.9 },
        { 28992, 121819.365, 487013.762, 4.9, 52.37 },
        { 2056, 2600104.109, 1199879.628, 7.44, 46.95 },
        { 21781, 683186.286, 247156.744, 8.54, 47.37 },
        { 31370, 148679.447, 171066.810, 4.35, 50.85 },
        { 2154, 652310.718, 6862414.637, 2.35, 48.86 },
        { 27572, 600990.712, 2429074.175, 2.35, 48.86 },
        { 3006, 674647.882, 6580824.576, 18.07, 59.33 },
        { 3067, 385700.421, 6672126.743, 24.94, 60.17 },
        { 25833, 1054506.283, 7841007.251, 29.7, 70.07 },
        { 5514, -573500.681, -1280184.475, 17.11, 48.15 },
        { 5513, 1280184.475, 573500.681, 17.11, 48.15 },
        { 7855, 320422.820, 5813305.223, 144.96, -37.81 },
        { 2193, 1749045.803, 5427521.383, 174.78, -41.29 },
        { 2229, 6488965.864, 1840664.934, -118.24, 34.05 },
        { 6394, 775672.462, 720098.330, -134.4, 58.3 },
        { 3375, 410417.833, 347499.340, 101.69, 3.14 },
        { 2048, 53633.704, 3754939.199, 18.42, -33.92 },
        { 3031, 305467.163, -1289201.538, 166.67, -77.85 },
        { 3413, -331743.337, -2823996.431, -51.7, 64.18 },
        { 5041, 2149373.502, 1465004.233, 15.6, 85 },
        { 3035, 5526097.056, 1763894.478, 23.7, 37.98 },
        { 5070, -762375.215, 1893930.440, -104.99, 39.74 },
        { 3857, 1196684.526, 8379727.582, 10.75, 59.91 },
        { 3395, 1196684.526, 8342721.990, 10.75, 59.91 },
        { 6247, 99726.961, 101523.707, -74.08, 4.61 },
        { 5880, 5653463.734, 8243016.222, -47.9, -15.8 },
        { 3068, 24698.319, 21457.315, 13.4, 52.52 },
        { 2100, 473503.930, 4203350.504, 23.7, 37.98 },
        { 23700, 649439.112, 239562.881, 19.04, 47.5 },
        { 4326, -123.07, 44.05, -123.07, 44.05 },
    };

    // PROJ takes a grid of corrections for some of these, and in Hungary one of several shifts that are rated alike.
    private static int[] ShiftedOtherwise => [21781, 27572, 3068, 23700];

    [Theory]
    [MemberData(nameof(Places))]
    public void National_grids_land_where_PROJ_puts_them(int code, double x, double y, double lon, double lat)
    {
        var frame = new SurveyFrame(Crs($"EPSG:{code}"), x, y);
        var found = frame.ToLonLat(x, y);
        Assert.InRange(MetresBetween(found, (lon, lat)), 0, ShiftedOtherwise.Contains(code) ? 2 : 0.05);
        var back = frame.FromLonLat(found.Lon, found.Lat);
        Assert.InRange(double.Hypot(back.X - x, back.Y - y), 0, code == 4326 ? 1e-9 : 1e-4);
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void A_hundred_metres_on_the_ground_is_a_hundred_in_the_frame(int code, double x, double y, double lon, double lat)
    {
        var frame = new SurveyFrame(Crs($"EPSG:{code}"), x, y);
        (double X, double Y, double Z) At(double east, double north)
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(lat));
            var place = frame.FromLonLat(
                lon + double.RadiansToDegrees(east / Ellipsoid.Wgs84.NormalRadius(sin) / cos),
                lat + double.RadiansToDegrees(north / Ellipsoid.Wgs84.MeridianRadius(sin)));
            return frame.ToMetres(place.X, place.Y, 0);
        }

        var (here, east, north) = (At(0, 0), At(100, 0), At(0, 100));
        Assert.Equal(100, double.Hypot(east.X - here.X, east.Y - here.Y), 0.6);
        Assert.Equal(100, double.Hypot(north.X - here.X, north.Y - here.Y), 0.6);
        Assert.True(east.X - here.X > 90 && north.Y - here.Y > 90, "North is up and east is right.");
    }

    [Theory]
    [InlineData("4326", 10.75, 59.91, 0.5)]
    [InlineData("4326", 180, -16.8, 0.5)]
    [InlineData("3857", 1196684, 8379727, 50_000)]
    [InlineData("3031", 0, 0, 50_000)]
    [InlineData("2229", 6488965, 1840664, 50_000)]
    public void Batches_convert_exactly_as_single_places_do_and_come_back(string crs, double x, double y, double spread)
    {
        var frame = new SurveyFrame(Crs(crs), x, y);
        var point = Gen.Select(Gen.Double[x - spread, x + spread], Gen.Double[y - spread, y + spread], Gen.Double[-100, 4000]);
        point.Array[0, 21].Seeded().Sample(points =>
        {
            var xs = Array.ConvertAll(points, each => each.Item1);
            var ys = Array.ConvertAll(points, each => each.Item2);
            var zs = Array.ConvertAll(points, each => each.Item3);
            frame.ToMetres(xs, ys, zs);
            foreach (var (i, (px, py, pz)) in points.Index())
            {
                Assert.Equal(frame.ToMetres(px, py, pz), (xs[i], ys[i], zs[i]));
                var back = frame.ToSurvey(xs[i], ys[i], zs[i]);
                Assert.InRange(double.Hypot(back.X - px, back.Y - py), 0, spread * 1e-9);
                Assert.Equal(pz, back.Z, 1e-9);
            }
        }, threads: 4);
    }

    [Fact]
    public void An_ordinary_grid_is_only_multiplied_by_its_units()
    {
        var reference = Crs("EPSG:2992+6360");
        Assert.False(SurveyFrame.NeedsCentre(reference));
        var frame = new SurveyFrame(reference, 5, 5);
        Assert.Equal((1000 * 0.3048, 2000 * 0.3048, 30 * (1200.0 / 3937)), frame.ToMetres(1000, 2000, 30));
    }

    [Fact]
    public void A_grid_in_links_is_converted_exactly() =>
        Assert.Equal(201.166195, new SurveyFrame(Crs("30200"), 0, 0).ToMetres(1000, 0, 0).X, 1e-6);

    [Fact]
    public void Coordinates_that_cannot_be_degrees_are_refused_with_the_remedy()
    {
        Assert.Contains("`crs`", Refusal.Of(() => _ = new SurveyFrame(Crs("4326"), 512804, 5403661)));
        var frame = new SurveyFrame(Crs("4326"), 40, 40);
        Assert.Contains("claims to be in degrees", Refusal.Of(() => frame.ToMetres([40], [95], [0])));
        Assert.Contains("900 km", Refusal.Of(() => frame.ToMetres([0], [0], [0])));
    }

    [Fact]
    public void A_place_of_the_wrong_kind_is_outside_the_survey()
    {
        var (degrees, grid) = (new SurveyFrame(Crs("4326"), 9, 48), new SurveyFrame(Crs("32632"), 0, 0));
        Assert.Contains("outside the survey", Refusal.Of(() => degrees.ToMetres(512804, 5403661, 0)));
        Assert.Contains("outside the survey", Refusal.Of(() => grid.FromLonLat(512804, 5403661)));
        Assert.Contains("longitude first", Refusal.Of(() => grid.FromLonLat(48.78, 9.17)));
    }

    [Theory]
    [InlineData(null, "states no coordinate system")]
    [InlineData(27200, "no projection that is supported")]
    [InlineData(9300, "no known shift")]
    [InlineData(31000, "not in the EPSG table")]
    public void Without_a_usable_system_metres_work_and_longitude_is_refused(int? code, string reason)
    {
        var frame = new SurveyFrame(code is null ? SpatialReference.Unknown : Keys((3072, code)), 0, 0);
        Assert.Equal((1, 2, 3), frame.ToMetres(1, 2, 3));
        Assert.False(frame.HasLonLat);
        Assert.Null(frame.LonLatAccuracyAt(1, 2));
        Assert.Contains(reason, Refusal.Of(() => frame.ToLonLat(1, 2)));
        Assert.Contains("`crs`", Refusal.Of(() => frame.FromLonLat(1, 2)));
    }

    [Fact]
    public void Site_coordinates_labelled_as_a_national_grid_get_no_longitude()
    {
        var frame = new SurveyFrame(Crs("2154"), 100, 100);
        Assert.Null(frame.FindLonLat(100, 100));
        Assert.Contains("`crs`", Refusal.Of(() => frame.ToLonLat(100, 100)));
    }

    [Fact]
    public void An_Earth_centred_survey_is_refused() =>
        Assert.Contains("Earth-centred", Refusal.Of(() => _ = new SurveyFrame(Keys((3072, 4978)), 0, 0)));

    [Theory]
    [InlineData("27700", 325784, 673635, "about 2 m")]
    [InlineData("32632", 512488, 5403013, "no datum shift")]
    [InlineData("32632", 1100000, 5403013, "doubtful")]
    public void The_accuracy_is_that_of_the_shift(string crs, double x, double y, string words) =>
        Assert.Contains(words, new SurveyFrame(Crs(crs), 0, 0).LonLatAccuracyAt(x, y));
}
