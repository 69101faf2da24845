using System.CommandLine;
using NavCluster.Occupancy;

namespace NavCluster.Cli.Flags;

internal static class OccupancyFlags
{
    private static readonly OccupancySettings Defaults = new();

    private static readonly Flag
        VoxelSize = new("--voxel-size", "METRES", $"The side of a voxel. Default: {Defaults.VoxelSize}."),
        Hit = new("--hit", "P", $"How likely a voxel is occupied if a ray ends in it. Default: {Defaults.Hit}."),
        Miss = new("--miss", "P", $"How likely it is if a ray passes through. Default: {Defaults.Miss}."),
        ClampMin = new("--clamp-min", "P", $"The least probability of a voxel. Default: {Defaults.ClampMin}."),
        ClampMax = new("--clamp-max", "P", $"The greatest. Default: {Defaults.ClampMax}."),
        MaxRange = new("--max-range", "METRES", $"A longer ray only clears space, this far. Default: {Defaults.MaxRange}.");

    public static Option[] All => [VoxelSize, Hit, Miss, ClampMin, ClampMax, MaxRange];

    public static OccupancySettings Read(ParseResult parsed) => new()
    {
        VoxelSize = VoxelSize.Number(parsed) ?? Defaults.VoxelSize,
        Hit = Hit.Number(parsed) ?? Defaults.Hit,
        Miss = Miss.Number(parsed) ?? Defaults.Miss,
        ClampMin = ClampMin.Number(parsed) ?? Defaults.ClampMin,
        ClampMax = ClampMax.Number(parsed) ?? Defaults.ClampMax,
        MaxRange = MaxRange.Number(parsed) ?? Defaults.MaxRange,
    };
}
