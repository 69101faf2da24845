namespace NavCluster.Cli.Tests;

public sealed class PrepareCommandTests : IDisposable
{
    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Fact]
    public async Task Preparing_first_gives_the_graph_that_preparing_on_the_way_does()
    {
        string[] steps = ["--denoise-neighbours", "50", "--denoise-deviations", "0.55", "--ground", "detect", "--thin", "1.5"];
        var (field, prepared) = (product.Field(), product.PathOf("prepared.las"));

        var result = await product.Json(["prepare", field, .. steps, "-o", prepared]);
        var direct = await product.Json(["build", field, .. steps]);
        var indirect = await product.Json("build", prepared);

        Assert.InRange((long)result["points"]!, 400, 1000);
        Assert.Equal(1600, (long)result["points"]! + (long)result["dropped"]!);
        Assert.True((long)direct["edges"]! > 0);
        Assert.Equal((string)direct["fingerprint"]!, (string)indirect["fingerprint"]!);
    }

    [Theory]
    [InlineData("--thin", "out.las", "--thin", "0")]
    [InlineData("--ground plane", "out.las", "--ground", "detect", "--plane-distance", "1")]
    [InlineData(".las", "out.laz")]
    [InlineData("own files", "field.las")]
    public async Task Bad_options_are_refused_by_name(string expected, string output, params string[] options)
    {
        var outcome = await product.Run(["prepare", product.Field(), "-o", product.PathOf(output), .. options]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(expected, outcome.Error);
    }
}
