namespace NavCluster.Occupancy;

/// <summary>A place in metres, however far from zero.</summary>
public readonly record struct Position(double X, double Y, double Z);

/// <summary>Where a ray ended. A ray to the ground clears space, but leaves the voxel of its end as it was.</summary>
public readonly record struct ScanPoint(Position At, bool IsGround = false);

/// <summary>The place of a voxel or a brick in a lattice with a corner at zero.</summary>
internal readonly record struct Cell(long X, long Y, long Z)
{
    public static Cell Holding(Position scaled) =>
        new((long)Math.Floor(scaled.X), (long)Math.Floor(scaled.Y), (long)Math.Floor(scaled.Z));
}
