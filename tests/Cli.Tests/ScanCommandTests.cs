using System.Text.Json.Nodes;

namespace NavCluster.Cli.Tests;

public sealed class ScanCommandTests : IDisposable
{
    private readonly Product product = new();

    public void Dispose() => product.Dispose();

    [Fact]
    public async Task A_drive_becomes_scans_and_the_scans_a_map_about_a_local_origin()
    {
        var drive = new SimulatedDrive(Seconds: 8).Write(product.PathOf(""));
        var report = await product.Json(
            "georeference", drive.Capture, "--imu", drive.Imu!, "--gnss", drive.Gnss!, "--imu-frame", "ned", "--mount", "2,15,90",
            "--antenna", "0.4,-0.3,0", "-o", drive.Output, "--scans", product.PathOf("scans"));
        var map = await product.Json("occupancy", product.PathOf("scans/scans.jsonl"), "-o", product.PathOf("map.bt"));

        Assert.Equal(11, (double)report["yawError"]!, 0.5);
        Assert.Equal(((long)report["points"]!, "EPSG:32632"), ((long)map["points"]!, (string?)map["crs"]));
        Assert.InRange((double)map["origin"]![1]!, 5_390_000, 5_400_000);
        Assert.True(JsonNode.DeepEquals(map, JsonNode.Parse(File.ReadAllText(product.PathOf("map.bt.json")))));
    }

    [Fact]
    public async Task Each_scan_takes_its_own_origin()
    {
        var (scan, map) = (product.PathOf("scan.xyz"), product.PathOf("map.bt"));
        File.WriteAllText(scan, "0.5 0.5 0.5\n");
        string[] twice = ["occupancy", scan, scan, "-o", map, "--voxel-size", "1", "--origin", "-3.5,0.5,0.5"];

        Assert.Equal(4, (int)(await product.Json(twice))["freeVoxels"]!);
        Assert.Equal(6, (int)(await product.Json([.. twice, "--origin", "0.5,2.5,0.5"]))["freeVoxels"]!);
        Assert.Equal(2, (await product.Run([.. twice, "--origin", "0,0,0", "--origin", "1,1,1"])).Code);
        Assert.Contains("--origin", (await product.Run("occupancy", product.Field(), "-o", map)).Error);
    }
}
