using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Tests.Coordinates;

public sealed class PublicSurveyTests
{
    /// <summary>One survey, published with user-defined keys of two kinds, by code, as WKT and in degrees.</summary>
    [Theory]
    [InlineData("formats/pdal/autzen-thin-srs.las")]
    [InlineData("formats/pdal/interesting.las")]
    [InlineData("terrain/riverbank-feet.laz")]
    [InlineData("formats/pdal/autzen-utm10.las")]
    [InlineData("formats/las-rs/autzen.copc.laz")]
    [InlineData("formats/pdal/autzen-dd.las")]
    public void Autzen_stadium_is_in_Eugene_however_its_system_is_stated(string name)
    {
        using var stream = File.OpenRead(TestData.PathOf(name));
        var file = PointFile.Open(stream, name, new());
        var batch = file.Read(file.Split(1000)[0], new()).First();
        var place = new SurveyFrame(file.Reference, batch.X[0], batch.Y[0]).ToLonLat(batch.X[0], batch.Y[0]);
        Assert.InRange(References.MetresBetween(place, (-123.069, 44.056)), 0, 1500);
    }
}
