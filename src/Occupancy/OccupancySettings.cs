using NavCluster.Errors;

namespace NavCluster.Occupancy;

/// <summary>The size of voxels, and how far a scanner is believed. Lengths are metres, and the rest are probabilities.</summary>
public sealed record OccupancySettings
{
    private const int MaxVoxelsInRange = 30_000;

    public double VoxelSize { get; init; } = 0.2;

    /// <summary>That a voxel is occupied, given only that a ray ended in it.</summary>
    public double Hit { get; init; } = 0.7;

    /// <summary>That a voxel is occupied, given only that a ray passed through it.</summary>
    public double Miss { get; init; } = 0.4;

    /// <summary>No voxel becomes more certain than the clamps, so that a few scans can always change it.</summary>
    public double ClampMin { get; init; } = 0.12;

    public double ClampMax { get; init; } = 0.97;

    /// <summary>A longer ray clears space this far, and marks nothing.</summary>
    public double MaxRange { get; init; } = 60;

    public void Validate()
    {
        Limits.Require("voxelSize", VoxelSize, 0.01, 100, "m");
        Limits.Require("hit", Hit, 0.501, 0.999);
        Limits.Require("miss", Miss, 0.001, 0.499);
        Limits.Require("clampMin", ClampMin, 0.001, 0.499);
        Limits.Require("clampMax", ClampMax, 0.501, 0.999);
        Limits.Require("maxRange", MaxRange, VoxelSize, Math.Round(MaxVoxelsInRange * VoxelSize), "m at this voxel size");
    }
}
