using System.Text.Json;
using CsCheck;
using NavCluster.Surveys.Coordinates;
using static NavCluster.Surveys.Tests.Coordinates.References;

namespace NavCluster.Surveys.Tests.Coordinates;

public sealed class CommonReferenceTests
{
    [Fact]
    public void One_system_stated_in_many_ways_is_one_system_in_any_order()
    {
        (string, SpatialReference)[] files =
        [
            ("a.las", Records(LasRecordTests.Utm32, true)),
            ("b.las", Keys((1024, 1), (2056, 7030), (3074, 16032))),
            ("c.las", Keys((3072, 32632))),
            ("d.las", Keys((3072, 32632), (4096, 5773))),
            ("e.csv", SpatialReference.Unknown),
        ];
        var common = SpatialReference.Common(files);
        Assert.Equal("EPSG:32632+5773", common.Name);
        Assert.StartsWith("e.csv: no coordinate system", Assert.Single(common.Warnings));
        Gen.Shuffle(files).Seeded().Sample(
            shuffled => JsonSerializer.Serialize(SpatialReference.Common(shuffled)) == JsonSerializer.Serialize(common));
    }

    [Theory]
    [InlineData("32632", "32633", "EPSG:32632", "EPSG:32633")]
    [InlineData("28355", "7855", "EPSG:28355", "EPSG:7855")]
    [InlineData("2991", "2992", "metre", "foot")]
    [InlineData("2991", "2991+6360", "metre", "us-survey-foot")]
    [InlineData("25832+5941", "25832+7837", "EPSG:5941", "EPSG:7837")]
    public void Files_that_differ_are_refused_naming_both(string one, string other, string first, string second)
    {
        var refusal = Refusal.Of(() => SpatialReference.Common([("a.las", Crs(one)), ("b.las", Crs(other))]));
        Assert.Contains($"a.las has {first}", refusal);
        Assert.Contains($"b.las has {second}", refusal);
    }

    [Fact]
    public void With_no_unit_at_all_metres_are_assumed_aloud()
    {
        var common = SpatialReference.Common([("a.csv", SpatialReference.Unknown)]);
        Assert.Contains("metres are assumed", Assert.Single(common.Warnings));
        Assert.Empty(common.With(new() { Units = Unit.Foot }).Warnings);
    }

    [Fact]
    public void A_file_with_no_unit_takes_that_of_the_others() => Assert.Equal(
        Unit.Foot, SpatialReference.Common([("a.csv", SpatialReference.Unknown), ("b.las", Keys((3076, 9002)))]).VerticalUnit);

    [Fact]
    public void Ten_thousand_files_give_a_few_warnings()
    {
        var odd = Keys((3072, 32632), (3076, 9002));
        var common = SpatialReference.Common(
            [.. Enumerable.Range(0, 10_000)
                .Select(i => ($"{i}.las", i % 2 == 0 ? odd.Warn($"Oddity {i}.") : SpatialReference.Unknown))]);
        Assert.InRange(common.Warnings.Count, 2, 7);
        Assert.Contains("4999 more", common.Warnings[0]);
    }
}
