using System.Runtime.CompilerServices;

namespace NavCluster.Surveys.Laz.Coding;

/// <summary>Reads single bits, and learns how often they are zero (clause 9.3).</summary>
internal sealed class BitModel
{
    private const int Precision = 13;

    private uint zeros = 1, total = 2, zeroShare = 1 << (Precision - 1);
    private uint period = 4, untilRebuild = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(RangeDecoder source)
    {
        var split = zeroShare * (source.Length >> Precision);
        var bit = source.Value >= split ? 1u : 0u;
        source.Narrow(bit * split, split + bit * (source.Length - 2 * split));
        zeros += 1 - bit;
        if (--untilRebuild == 0)
            Rebuild();
        return (int)bit;
    }

    private void Rebuild()
    {
        total += period;
        if (total > 1 << Precision)
        {
            zeros = (zeros + 1) / 2;
            total = Math.Max((total + 1) / 2, zeros + 1);
        }

        zeroShare = (1u << 31) / total * zeros >> (31 - Precision);
        untilRebuild = period = Math.Min(period * 5 / 4, 64);
    }
}
