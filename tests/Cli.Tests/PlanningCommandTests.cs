namespace NavCluster.Cli.Tests;

public sealed class PlanningCommandTests : IDisposable
{
    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Theory]
    [InlineData("points")]
    [InlineData("surface")]
    public async Task A_processor_without_vector_instructions_builds_the_same_graph(string model)
    {
        string[] build = ["build", product.Field(side: 60), "--model", model, "--max-lateral-tilt", "4", "--tile-size", "32"];
        var vectorised = await product.Json(build);

        product.Variables["DOTNET_EnableHWIntrinsic"] = "0";
        var portable = await product.Json([.. build, "--workspace", product.PathOf("portable")]);

        Assert.False((bool)portable["reused"]!);
        Assert.Equal((string?)vectorised["fingerprint"], (string?)portable["fingerprint"]);
    }

    [Fact]
    public async Task Flags_override_a_vehicle_file()
    {
        File.WriteAllText(product.PathOf("rover.json"), """{"width": 2, "height": 3}""");

        var graph = await product.Json("build", product.Field(), "--vehicle", product.PathOf("rover.json"), "--height", "2.5");

        var vehicle = graph["settings"]!["vehicle"]!;
        Assert.Equal((2, 2.5, 1.4), ((double)vehicle["width"]!, (double)vehicle["height"]!, (double)vehicle["length"]!));
    }

    [Fact]
    public async Task A_blocked_route_is_drawn_but_saved_only_on_request()
    {
        var fence = product.PathOf("fence.geojson");
        File.WriteAllText(fence, """{"type": "LineString", "coordinates": [[-80, -210], [-80, -150]]}""");
        var (table, picture) = (product.PathOf("route.csv"), product.PathOf("route.png"));
        string[] route = ["route", product.Field(), .. Product.Trip, "--avoid", fence, "-o", table];

        var blocked = await product.Run([.. route, "-o", picture]);
        var tableWasWritten = File.Exists(table);
        var saved = await product.Run([.. route, "--save-partial"]);

        Assert.Equal((3, 3, false), (blocked.Code, saved.Code, tableWasWritten));
        Assert.Contains("keep-out zone", blocked.Output);
        Assert.Equal("PNG"u8, File.ReadAllBytes(picture).AsSpan(1, 3));
        Assert.Contains("partial route", saved.Error);
        Assert.True(File.ReadAllLines(table).Length > 2);
    }

    [Fact]
    public async Task Reach_and_matrix_answer_and_save()
    {
        var (field, outline, table) = (product.Field(), product.PathOf("area.geojson"), product.PathOf("matrix.csv"));

        var area = await product.Json("reach", field, "--from", "-80,-180", "--distance", "10", "-o", outline);
        var matrix = await product.Json("matrix", field, "--place", "-95,-195", "--place", "-95,-165", "-o", table);

        Assert.InRange((double)area["features"]![0]!["properties"]!["areaSquareMetres"]!, 250, 450);
        Assert.Contains("MultiPolygon", File.ReadAllText(outline));
        Assert.Equal(30, (double)matrix["lengthsMetres"]![1]![0]!, 0.1);
        Assert.Equal(3, File.ReadAllLines(table).Length);
    }
}
