namespace NavCluster.Terrain.Geometry;

/// <summary>A cell of the one quadtree that all surveys share: its side is 2^Level millimetres.</summary>
public readonly record struct Square(long X, long Y, long Level)
{
    /// <summary>Reaches two million kilometres each way from the origin.</summary>
    internal static Square World { get; } = new(-1L << 41, -1L << 41, 42);

    public long Side => 1L << (int)Level;

    public Box Box => new(X, Y, X + Side - 1, Y + Side - 1);

    /// <summary>The level whose side is nearest to a length, by ratio.</summary>
    public static int LevelNear(double millimetres) => (int)Math.Round(Math.Log2(millimetres));

    /// <summary>South-west, south-east, north-west, north-east.</summary>
    internal Square Quarter(int number) => new(X + (number & 1) * Side / 2, Y + (number >> 1) * Side / 2, Level - 1);
}
