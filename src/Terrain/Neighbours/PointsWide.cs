using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Neighbours;

/// <summary>Eight points, one in each lane.</summary>
internal readonly record struct PointsWide(Vector256<int> X, Vector256<int> Y, Vector256<int> Z, Vector256<int> Tag)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointsWide Load(ReadOnlySpan<TaggedPoint> eight)
    {
        var all = MemoryMarshal.Cast<TaggedPoint, Vector128<int>>(eight[..8]);
        return Transpose(all[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PointsWide Gather(ReadOnlySpan<TaggedPoint> points, ReadOnlySpan<int> at)
    {
        var all = MemoryMarshal.Cast<TaggedPoint, Vector128<int>>(points);
        return Transpose(all[at[0]], all[at[1]], all[at[2]], all[at[3]], all[at[4]], all[at[5]], all[at[6]], all[at[7]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PointsWide Transpose(
        Vector128<int> a, Vector128<int> b, Vector128<int> c, Vector128<int> d,
        Vector128<int> e, Vector128<int> f, Vector128<int> g, Vector128<int> h)
    {
        if (!Avx2.IsSupported)
        {
            return new(
                Vector256.Create(a[0], b[0], c[0], d[0], e[0], f[0], g[0], h[0]),
                Vector256.Create(a[1], b[1], c[1], d[1], e[1], f[1], g[1], h[1]),
                Vector256.Create(a[2], b[2], c[2], d[2], e[2], f[2], g[2], h[2]),
                Vector256.Create(a[3], b[3], c[3], d[3], e[3], f[3], g[3], h[3]));
        }
        Vector256<int> ae = Vector256.Create(a, e), bf = Vector256.Create(b, f);
        Vector256<int> cg = Vector256.Create(c, g), dh = Vector256.Create(d, h);
        Vector256<long> firstXY = Avx2.UnpackLow(ae, bf).AsInt64(), secondXY = Avx2.UnpackLow(cg, dh).AsInt64();
        Vector256<long> firstRest = Avx2.UnpackHigh(ae, bf).AsInt64(), secondRest = Avx2.UnpackHigh(cg, dh).AsInt64();
        return new(
            Avx2.UnpackLow(firstXY, secondXY).AsInt32(), Avx2.UnpackHigh(firstXY, secondXY).AsInt32(),
            Avx2.UnpackLow(firstRest, secondRest).AsInt32(), Avx2.UnpackHigh(firstRest, secondRest).AsInt32());
    }
}
