using System.Text.Json.Nodes;

namespace NavCluster.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Fact]
    public async Task The_demo_finds_a_route_and_says_nothing_of_actors()
    {
        var outcome = await product.Run("demo", "-o", product.PathOf("demo"));

        Assert.Equal(0, outcome.Code);
        Assert.Contains("waypoints", outcome.Output);
        Assert.DoesNotContain("akka", outcome.Output + outcome.Error, StringComparison.OrdinalIgnoreCase);
        Assert.True(File.ReadAllLines(product.PathOf("demo/route.csv")).Length > 3);
        Assert.True((long)(await product.Json("info", product.PathOf("demo")))["points"]! > 100_000);
    }

    [Fact]
    public async Task A_graph_is_built_once_for_each_content_and_setting_and_can_be_removed()
    {
        var field = product.Field();
        var first = await product.Json(["route", field, .. Product.Trip, "--via", "-95,-165", "-o", product.PathOf("route.csv")]);
        var again = await product.Json("build", product.Field("renamed.las"));
        var stricter = await product.Json("build", field, "--max-lateral-tilt", "3");
        var written = File.GetLastWriteTimeUtc(field);
        File.SetLastWriteTimeUtc(product.Field(seed: 2), written);
        var changed = await product.Json("build", field);

        Assert.InRange((double)first["lengthMetres"]!, 55, 70);
        Assert.Equal(first["waypoints"]!.AsArray().Count + 1, File.ReadAllLines(product.PathOf("route.csv")).Length);
        JsonNode[] graphs = [first["graph"]!, again, stricter, changed];
        Assert.Equal([false, true, false, false], graphs.Select(graph => (bool)graph["reused"]!));
        Assert.Equal(3, (await product.Json("graphs")).AsArray().Count);
        Assert.Empty(product.StoredFiles("scratch"));

        await product.Json(["graphs", "remove", .. graphs.Select(graph => (string)graph["id"]!)]);

        Assert.Empty(product.StoredFiles(""));
        Assert.Empty((await product.Json("jobs")).AsArray());
    }

    [Fact]
    public async Task Commands_that_share_a_workspace_do_each_other_no_harm()
    {
        var field = product.Field();

        var graphs = await Task.WhenAll(
            product.Json("build", field), product.Json("build", field), product.Json("build", field, "--max-forward-tilt", "30"));

        Assert.Equal((string?)graphs[0]["fingerprint"], (string?)graphs[1]["fingerprint"]);
        Assert.Equal(["succeeded", "succeeded"], (await product.Json("jobs")).AsArray().Select(job => (string?)job!["state"]));
    }

    [Fact]
    public async Task A_build_that_is_stopped_and_then_killed_resumes_to_the_same_graph()
    {
        string[] build = ["build", product.Field(side: 700), "--tile-size", "16"];
        async Task<ChildProcess> Underway()
        {
            var (before, child) = (product.StoredFiles("graphs/").Length, product.Start(build));
            await Loopback.Until(() => child.HasExited || product.StoredFiles("graphs/").Length > before + 20, "tiles appear");
            return child;
        }

        var stopped = await Underway();
        await stopped.Signal("TERM");
        Assert.Contains("Stopped.", (await stopped.Ended()).Error);
        (await Underway()).Kill();
        var resumed = await product.Json(build);
        var undisturbed = await product.Json([.. build[..2], "--workspace", product.PathOf("other")]);

        Assert.Equal((string?)undisturbed["fingerprint"], (string?)resumed["fingerprint"]);
        Assert.Empty(product.StoredFiles("scratch"));
    }

    [Fact]
    public async Task A_damaged_tile_is_built_again_before_the_route_is_given()
    {
        string[] route = ["route", product.Field(), .. Product.Trip];
        var before = await product.Json(route);
        foreach (var tile in product.StoredFiles("/tiles/"))
            File.WriteAllBytes(tile, File.ReadAllBytes(tile)[..^9]);

        var after = await product.Json(route);

        Assert.False((bool)after["graph"]!["reused"]!);
        Assert.Equal((double)before["lengthMetres"]!, (double)after["lengthMetres"]!);
    }

    [Fact]
    public async Task No_route_is_exit_code_3_and_a_place_outside_the_survey_is_bad_input()
    {
        var (field, table) = (product.Field(), product.PathOf("route.csv"));

        var blocked = await product.Run(["route", field, .. Product.Trip, "--drivable", "9", "--json", "-o", table]);
        var outside = await product.Run("route", field, "--from", "5000,5000", "--to", "-65,-165");

        Assert.Equal((3, "cannot-snap"), (blocked.Code, (string?)JsonNode.Parse(blocked.Output)!["status"]));
        Assert.False(File.Exists(table));
        Assert.Equal(2, outside.Code);
        Assert.Contains("outside the survey", outside.Error);
    }

    [Fact]
    public async Task A_broken_file_is_named_and_leaves_nothing_stored()
    {
        var field = product.Field();
        File.WriteAllBytes(field, File.ReadAllBytes(field)[..9000]);

        var outcome = await product.Run("build", field);

        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains("field.las", outcome.Error);
        Assert.Empty(product.StoredFiles(""));
    }

    [Theory]
    [InlineData("build FIELD --neighbours 0", "--neighbours is 0")]
    [InlineData("build FIELD --safety-distance NaN", "--safety-distance is 'NaN'")]
    [InlineData("build FIELD --drivable 2,x", "--drivable is 'x'")]
    [InlineData("build FIELD --max-vegetation -1", "--max-vegetation is -1")]
    [InlineData("build FIELD --classes 256=bridge", "--classes is '256=bridge'")]
    [InlineData("build FIELD --classes 26=road", "class 26 in --classes is 'road'")]
    [InlineData("build FIELD --classes 26=bridge,26=water", "class 26 twice")]
    [InlineData("build FIELD --classes 26=bridge --model points", "--classes needs --model surface")]
    [InlineData("build FIELD --units yard", "us-survey-foot")]
    [InlineData("build FIELD --neighbors 9", "--neighbors is not an option")]
    [InlineData("build FIELD --detach", "--server")]
    [InlineData("build FIELD --server localhost", "--server is 'localhost'")]
    [InlineData("build absent.las", "absent.las")]
    [InlineData("route FIELD --from 1,2", "--to")]
    [InlineData("route FIELD --from here --to 1,2", "--from is 'here'")]
    [InlineData("route FIELD --from 1,2 --to 1,2 -o route.doc", "route.doc")]
    [InlineData("graphs remove ../store", "no graph ../store")]
    [InlineData("worker --join nowhere", "--join is 'nowhere'")]
    [InlineData("coordinator --database nonsense", "--database")]
    [InlineData("fly", "no command 'fly'. The commands are demo")]
    [InlineData("route FIELD --from 1, 2 --to 9000, -9000 --snap x", "--snap is 'x'")]
    public async Task A_wrong_option_gets_exit_code_2_and_one_line_that_names_it(string command, string words)
    {
        var outcome = await product.Run([.. command.Split(' ').Select(word => word == "FIELD" ? product.Field() : word)]);

        Assert.Equal((2, ""), (outcome.Code, outcome.Output));
        Assert.Contains(words, Assert.Single(outcome.Error.Trim().Split('\n')));
    }

    [Fact]
    public async Task Help_has_examples_even_where_required_options_are_missing()
    {
        var outcome = await product.Run("route", "--help");

        Assert.Equal(0, outcome.Code);
        Assert.Contains("navcluster route survey.laz --from", outcome.Output);
    }
}
