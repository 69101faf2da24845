namespace NavCluster.Terrain.Tests.Ground;

public class GroundQualityTests(ITestOutputHelper output)
{
    [Fact]
    public void The_ISPRS_samples_are_classified_well_with_one_set_of_defaults()
    {
        var samples = Directory.GetFiles(TestData.PathOf("isprs"), "*.laz").Order().Select(Measure).ToList();
        var mean = new Errors(
            samples.Average(e => e.Total), samples.Average(e => e.Kappa),
            samples.Average(e => e.GroundMissed), samples.Average(e => e.ObjectsTaken));
        output.WriteLine($"| Mean | {mean} |");

        Assert.Equal(15, samples.Count);
        Assert.InRange(mean.Total, 0, 0.036);
        Assert.InRange(mean.Kappa, 0.875, 1);
        Assert.InRange(mean.ObjectsTaken, 0, 0.07);
    }

    [Theory]
    [InlineData("town.las", 0.03)]
    [InlineData("village.las", 0.055)]
    [InlineData("mountain.las", 0.05)]
    [InlineData("forest.las", 0.14)]
    public void Other_surveys_keep_their_ground(string name, double totalError)
    {
        var errors = Measure(TestData.PathOf($"terrain/{name}"));
        Assert.InRange(errors.GroundMissed, 0, 0.01);
        Assert.InRange(errors.Total, 0, totalError);
    }

    [Theory]
    [InlineData(0.3, 2.5)]
    [InlineData(8, 2.5)]
    [InlineData(8, 0.6)]
    [InlineData(200, 0.5)]
    public void A_wall_from_edge_to_edge_is_never_ground(double density, double height)
    {
        var side = density > 100 ? 30 : 100;
        var errors = Errors.Of(Labelled.Scatter(side, density, (x, y, _) =>
            Math.Abs(x - 15) < 1 && Math.Abs(y - 20) > 1.5 ? (height, false) : (0, true)));
        Assert.Equal((0, 0), (errors.ObjectsTaken, errors.GroundMissed));
    }

    [Theory]
    [InlineData(0.3, 20)]
    [InlineData(2, 35)]
    [InlineData(20, 45)]
    public void A_steep_wooded_ridge_is_ground_and_its_trees_and_house_are_not(double density, double degrees)
    {
        double Ridge(double x, double y) => -Math.Tan(double.DegreesToRadians(degrees)) * double.Hypot(0.8 * x + 0.6 * y - 84, 6);
        var errors = Errors.Of(Labelled.Scatter(120, density, (x, y, random) =>
            x is > 20 and < 32 && y is > 40 and < 50 ? (Ridge(32, 50) + 4, false)
            : random.NextDouble() < 0.4 ? (Ridge(x, y) + 3 + 12 * random.NextDouble(), false)
            : (Ridge(x, y), true)));
        output.WriteLine($"{errors}");
        Assert.InRange(errors.GroundMissed, 0, 0.03);
        Assert.InRange(errors.ObjectsTaken, 0, 0.01);
    }

    [Theory]
    [InlineData(0.5, 0.005, 20)]
    [InlineData(8, 0.03, 4)]
    [InlineData(8, 0.002, 1.5)]
    [InlineData(100, 0.001, 10)]
    public void False_echoes_from_below_are_not_ground_and_do_not_sink_it(double density, double share, double depth)
    {
        var errors = Errors.Of(Labelled.Scatter(60, density, (x, _, random) =>
            random.NextDouble() < share ? (0.1 * x - depth, false) : (0.1 * x, true)));
        output.WriteLine($"{errors}");
        Assert.InRange(errors.GroundMissed, 0, 0.01);
        Assert.InRange(errors.ObjectsTaken, 0, 0.02);
    }

    private Errors Measure(string path)
    {
        using var stream = File.OpenRead(path);
        var errors = Errors.Of(Labelled.Read(stream, path));
        output.WriteLine($"| {Path.GetFileNameWithoutExtension(path)} | {errors} |");
        return errors;
    }
}
