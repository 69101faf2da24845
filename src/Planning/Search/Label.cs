using System.Runtime.CompilerServices;

namespace NavCluster.Planning.Search;

/// <summary>A vertex and its node in half a cache line. A search hops about its frontier, and waits mostly for memory.</summary>
internal struct Label
{
    /// <summary>No path costs less than these, so one comparison passes over all vertices that are closed.</summary>
    public const double Settled = -1, Barred = -2;

    /// <summary>Infinite until the vertex is reached.</summary>
    public double Cost;

    public int Predecessor;

    /// <summary>X and Y count from the tile's corner.</summary>
    public int X, Y, Z;

    public int FirstEdge;
    private uint degreeAndFlags;

    public readonly int Degree => (int)(degreeAndFlags >> 9);

    /// <summary>Whether it also has edges into other tiles.</summary>
    public readonly bool IsLinked => (degreeAndFlags & 256) != 0;

    public readonly int Passage => (byte)degreeAndFlags;

    public readonly bool IsOpen => Cost is >= 0 and < double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(int degree, uint linkedBit, int passage) =>
        degreeAndFlags = (uint)degree << 9 | linkedBit << 8 | (uint)passage;
}
