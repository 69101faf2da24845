using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>A point of the survey, with what it says about the pulse that gave it.</summary>
/// <param name="IsLast">Whether the pulse stopped here. In a file without return numbers, every pulse did.</param>
internal readonly record struct Echo(int X, int Y, int Z, byte Class, bool IsLast, bool IsGround) : IPlaced;
