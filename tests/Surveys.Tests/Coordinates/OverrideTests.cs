using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;
using static NavCluster.Surveys.Tests.Coordinates.References;

namespace NavCluster.Surveys.Tests.Coordinates;

public sealed class OverrideTests
{
    [Theory]
    [InlineData("2154", "EPSG:2154")]
    [InlineData(" epsg: 2154 ", "EPSG:2154")]
    [InlineData("urn:ogc:def:crs:EPSG::2154", "EPSG:2154")]
    [InlineData("EPSG:25832+5941", "EPSG:25832+5941")]
    [InlineData("EPSG:25832 + EPSG:5941", "EPSG:25832+5941")]
    [InlineData("EPSG:7415", "EPSG:28992+5709")]
    [InlineData("WGS84", "EPSG:4326")]
    [InlineData(LasRecordTests.Utm32, "My UTM")]
    public void A_system_can_be_given_in_the_usual_ways(string text, string name) => Assert.Equal(name, Crs(text).Name);

    [Theory]
    [InlineData("", "not a coordinate system")]
    [InlineData("+proj=utm +zone=32", "not a coordinate system")]
    [InlineData("EPSG:99999999999", "not a coordinate system")]
    [InlineData("EPSG:99999", "not in the EPSG table")]
    [InlineData("EPSG:5703", "heights alone")]
    [InlineData("2154+2154", "followed by a vertical")]
    [InlineData("EPSG:4978", "Earth-centred")]
    [InlineData("PROJCS[\"cut", "not valid WKT")]
    public void A_bad_system_is_refused_by_name(string text, string reason)
    {
        var message = Refusal.Of(() => Crs(text));
        Assert.StartsWith($"`crs` '{text}'", message);
        Assert.Contains(reason, message);
    }

    [Fact]
    public void A_given_system_brings_its_unit_and_leaves_the_unit_of_height()
    {
        var reference = Keys((3072, 32632), (4099, 9001)).With(new() { Crs = "2229" });
        Assert.Equal((Unit.UsSurveyFoot, Unit.Metre), (reference.HorizontalUnit, reference.VerticalUnit));
        Assert.Contains("`units`", Assert.Single(reference.Warnings));
    }

    [Fact]
    public void Given_units_settle_the_warnings_about_them()
    {
        var stated = Keys((3072, 32632), (3076, 9002), (4096, 5703), (4099, 9003));
        var reference = stated.With(new() { Units = Unit.Metre, ZUnits = Unit.Foot });
        Assert.Equal((Unit.Metre, Unit.Foot), (reference.HorizontalUnit, reference.VerticalUnit));
        Assert.Empty(reference.Warnings);
    }

    [Fact]
    public void Degrees_with_no_system_are_taken_for_WGS_84_with_a_warning()
    {
        var reference = SpatialReference.Unknown.With(new() { Units = Unit.Degree });
        Assert.Equal("EPSG:4326", reference.Name);
        Assert.Single(reference.Warnings);
    }

    [Fact]
    public void Metres_overrule_a_file_that_claims_degrees_but_not_another_option()
    {
        var reference = Keys((1024, 2), (2048, 4326)).With(new() { Units = Unit.Metre });
        Assert.Equal((null, Unit.Metre), (reference.Name, reference.HorizontalUnit));
        Assert.Throws<BadInputException>(() => SpatialReference.Unknown.With(new() { Crs = "4326", Units = Unit.Metre }));
        Assert.Throws<BadInputException>(() => SpatialReference.Unknown.With(new() { ZUnits = Unit.Degree }));
    }
}
