using System.Runtime.CompilerServices;
using Keys = System.Runtime.Intrinsics.Vector256<int>;
using Vector256 = System.Runtime.Intrinsics.Vector256;

namespace NavCluster.Terrain.Neighbours;

/// <summary>Batcher's odd-even networks. They order the keys of each lane with no branch, and within the registers.</summary>
internal static class SortingNetworks
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sort(ref Keys a, ref Keys b, ref Keys c, ref Keys d)
    {
        Order(ref a, ref b);
        Order(ref c, ref d);
        Order(ref a, ref c);
        Order(ref b, ref d);
        Order(ref b, ref c);
    }

    /// <summary>Makes one ascending run of two, each of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Merge(ref Keys a, ref Keys b, ref Keys c, ref Keys d, ref Keys e, ref Keys f, ref Keys g, ref Keys h)
    {
        Order(ref a, ref e);
        Order(ref b, ref f);
        Order(ref c, ref g);
        Order(ref d, ref h);
        Order(ref c, ref e);
        Order(ref d, ref f);
        Order(ref b, ref c);
        Order(ref d, ref e);
        Order(ref f, ref g);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref Keys lesser, ref Keys greater)
    {
        var min = Vector256.Min(lesser, greater);
        greater = Vector256.Max(lesser, greater);
        lesser = min;
    }
}
