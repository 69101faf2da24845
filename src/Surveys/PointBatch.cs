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
}
