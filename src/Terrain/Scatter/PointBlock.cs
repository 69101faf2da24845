using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>
/// The index entry of a few points that lie close together: the unit in which scattered points are read. Stored, a block is
/// one word a point (x, y and z above the block's minimum) followed by one class byte a point.
/// </summary>
/// <param name="Piece">Which of its run's blobs holds it, at <paramref name="Offset"/>.</param>
/// <param name="EarlyReturns">How many of its points are early returns. They come last. Format 1 has 0 here.</param>
public readonly record struct PointBlock(
    Box Box, int MinZ, int MaxZ, int Piece, int Offset, short Count, short EarlyReturns, uint Checksum)
{
    public const int MaxPoints = 2048;

    /// <summary>A block is at most 262 m wide, which leaves 28 bits for heights.</summary>
    public const int MaxLevel = 18;

    public const int BytesPerPoint = sizeof(ulong) + sizeof(byte);

    private const int PlanMask = (1 << MaxLevel) - 1;

    public int Length => Count * BytesPerPoint;

    public static ulong Pack(long x, long y, int z) => (ulong)(x | (y << MaxLevel) | ((long)z << (2 * MaxLevel)));

    public static (int X, int Y, int Z) Unpack(ulong word) =>
        ((int)word & PlanMask, (int)(word >> MaxLevel) & PlanMask, (int)(word >> (2 * MaxLevel)));

    public double SquaredDistanceTo(Point point)
    {
        double z = Math.Max(0, Math.Max(MinZ - point.Z, point.Z - MaxZ));
        return Box.SquaredDistanceTo(Box.At(point.X, point.Y)) + z * z;
    }

    /// <summary>How many of its points lie in an area, were they spread evenly.</summary>
    public double ShareOf(Box area) => Count * Box.Intersection(area).Area / Box.Area;
}
