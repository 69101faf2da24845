using System.Numerics;
using System.Runtime.CompilerServices;

namespace NavCluster.Surveys;

/// <summary>A reusable buffer of points in their file's own coordinates and units.</summary>
public sealed class PointBatch
{
    public const int Capacity = 8192;

    public double[] X { get; } = new double[Capacity];
    public double[] Y { get; } = new double[Capacity];
    public double[] Z { get; } = new double[Capacity];
    public byte[] Class { get; } = new byte[Capacity];
    public bool[] Withheld { get; } = new bool[Capacity];

    /// <summary>Whether the pulse went on and gave a later return. False where the file does not say.</summary>
    public bool[] IsEarlyReturn { get; } = new bool[Capacity];

    public int Count { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Least, double Most) RangeOf(ReadOnlySpan<double> values)
    {
        var (low, high) = (new Vector<double>(double.MaxValue), new Vector<double>(double.MinValue));
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
            (low, high) = (Vector.Min(low, new(values)), Vector.Max(high, new(values)));
        var (least, most) = (low[0], high[0]);
        for (var lane = 1; lane < Vector<double>.Count; lane++)
            (least, most) = (Math.Min(least, low[lane]), Math.Max(most, high[lane]));
        foreach (var value in values)
            (least, most) = (Math.Min(least, value), Math.Max(most, value));
        return (least, most);
    }
}
