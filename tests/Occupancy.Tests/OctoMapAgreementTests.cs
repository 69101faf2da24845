using System.Text.Json.Nodes;

namespace NavCluster.Occupancy.Tests;

public class OctoMapAgreementTests
{
    [Fact]
    public async Task OctoMap_opens_the_file_and_agrees_on_its_voxels()
    {
        var scan = TestData.PathOf("scans/octomap-scan.xyz");
        Assert.SkipUnless(
            Array.TrueForAll(["/usr/include/octomap/octomap.h", "/usr/bin/convert_octree", "/usr/bin/g++"], File.Exists),
            "Needs Debian's liboctomap-dev, octomap-tools and g++.");
        using var folder = new ScratchFolder();
        var (peer, map) = (folder.PathOf("peer"), folder.PathOf("map.bt"));
        await Succeed("g++", "-o", peer, Path.Combine(AppContext.BaseDirectory, "octomap_insert.cpp"), "-loctomap", "-loctomath");

        foreach (var (voxel, range) in new[] { (0.2, 60), (0.1, 8) })
        {
            var settings = new OccupancySettings { VoxelSize = voxel, MaxRange = range };
            OccupancyExport.Write(
                [new(scan, default)], new(), settings, map, text => text, TestContext.Current.CancellationToken);

            Assert.DoesNotContain("ERROR", (await Succeed("convert_octree", map, folder.PathOf("map.ot"))).Error);
            var tally = JsonNode.Parse((await Succeed(peer, scan, $"{voxel}", $"{range}", "1", map)).Output)!;
            Assert.InRange((double)tally["equal"]! / (double)tally["knownToEither"]!, 0.995, 1);
            Assert.InRange((double)tally["occupiedInBoth"]! / (double)tally["occupiedInEither"]!, 0.995, 1);
        }
    }

    private static async Task<Outcome> Succeed(string program, params string[] arguments)
    {
        var outcome = await ChildProcess.Run(program, arguments);
        Assert.True(outcome.Code == 0, outcome.Error);
        return outcome;
    }
}
