using System.Numerics;
using System.Runtime.CompilerServices;

namespace NavCluster.Occupancy;

/// <summary>The lowest three levels of the octree, stored flat: 8 by 8 by 8 voxels, numbered with x running fastest.</summary>
internal sealed class Brick(Cell place)
{
    public const int Levels = 3, Side = 1 << Levels, Last = Side - 1, Voxels = Side * Side * Side;

    /// <summary>What the current scan has seen. A voxel counts once in a scan, however many rays meet it.</summary>
    public VoxelSet Hits, Misses;

    public VoxelSet Occupied;

    /// <summary>A cache, so that a ray seldom has to look a brick up.</summary>
    public Faces Neighbours;

    public Cell Place => place;

    public bool IsInScan { get; set; }

    /// <summary>NaN for a voxel that is unknown. Null until a scan that reached the brick is complete.</summary>
    public float[]? LogOdds { get; set; }

    public static Cell PlaceOf(Cell voxel) => new(voxel.X >> Levels, voxel.Y >> Levels, voxel.Z >> Levels);

    public static int IndexOf(Cell voxel) => IndexOf((int)(voxel.X & Last), (int)(voxel.Y & Last), (int)(voxel.Z & Last));

    public static int IndexOf(int x, int y, int z) => x | y << Levels | z << 2 * Levels;

    public Cell VoxelAt(int index) =>
        new(place.X * Side + (index & Last), place.Y * Side + (index >> Levels & Last), place.Z * Side + (index >> 2 * Levels));

    public VoxelState StateAt(int index) =>
        Occupied.Contains(index) ? VoxelState.Occupied
        : float.IsNaN(LogOdds![index]) ? VoxelState.Unknown
        : VoxelState.Free;

    /// <summary>For each axis in turn, the brick below and the brick above.</summary>
    [InlineArray(6)]
    internal struct Faces
    {
        private Brick? first;
    }
}

/// <summary>A bit for each voxel of a brick.</summary>
[InlineArray(Words)]
internal struct VoxelSet
{
    public const int Words = Brick.Voxels / 64;

    private ulong first;

    public void Add(int index) => this[index >> 6 & Words - 1] |= 1UL << index;

    public void Flip(int index) => this[index >> 6] ^= 1UL << index;

    public readonly bool Contains(int index) => (this[index >> 6] >> index & 1) != 0;

    public readonly IEnumerable<int> Members()
    {
        for (var word = 0; word < Words; word++)
        {
            for (var bits = this[word]; bits != 0; bits &= bits - 1)
                yield return word * 64 + BitOperations.TrailingZeroCount(bits);
        }
    }
}
