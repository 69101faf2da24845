using System.Text;

namespace NavCluster.Terrain.Tests;

public sealed class VehicleFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8", """{"width": 2.5, "maxLateralTilt": 12}""")]
    [InlineData("utf-16", """{"width": 2.5, "maxLateralTilt": 12}""")]
    [InlineData("utf-16BE", "{\r\n // Gerät\r\n \"Width\": \"2.5\", \"max-lateral-tilt\": 12, \"name\": \"Gerät\",\r\n}")]
    public void A_file_reads_the_same_however_it_was_saved(string encoding, string text) =>
        Assert.Equal(new Vehicle { Width = 2.5, MaxLateralTilt = 12 }, Read(text, Encoding.GetEncoding(encoding)));

    [Theory]
    [InlineData("""{"maxLateralTitl": 5}""", "maxLateralTitl")]
    [InlineData("""{"width": 1, "Width": 2}""", "twice")]
    [InlineData("""{"width": "1,5"}""", "1,5")]
    [InlineData("""{"width": null}""", "width")]
    [InlineData("""{"width": "NaN"}""", "width")]
    [InlineData("""{"height": -1}""", "height")]
    [InlineData("""{"drivable": [2.5]}""", "list of classes")]
    [InlineData("[]", "one JSON object")]
    [InlineData("{\n\"width\": }", "line 2")]
    [InlineData("", "not valid JSON")]
    public void A_doubtful_file_is_refused_with_its_name_and_the_cause(string text, string cause)
    {
        var message = Refusal.Of(() => Read(text, Encoding.UTF8));

        Assert.Contains("rover.json", message);
        Assert.Contains(cause, message);
    }

    private Vehicle Read(string text, Encoding encoding)
    {
        File.WriteAllText(folder.PathOf("rover.json"), text, encoding);
        return VehicleFile.Read(folder.PathOf("rover.json"));
    }
}
