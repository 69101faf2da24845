using NavCluster.Surveys.Laz.Coding;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>The streams of formats 6 to 10, in stored order. A field without one keeps the first point's value.</summary>
internal sealed class Point14Layers(RangeDecoder plan, RangeDecoder?[] all)
{
    public const int Count = 9;

    /// <summary>The first layers hold the position, the class and the flags, which is all that routing needs.</summary>
    public const int EssentialCount = 4;

    /// <summary>Which fields changed, the scanner channel, the returns, x and y.</summary>
    public RangeDecoder Plan { get; } = plan;

    public RangeDecoder? Height { get; } = all[1];

    public RangeDecoder? Class { get; } = all[2];

    public RangeDecoder? Flags { get; } = all[3];

    public RangeDecoder? Intensity { get; } = all[4];

    public RangeDecoder? Angle { get; } = all[5];

    public RangeDecoder? UserData { get; } = all[6];

    public RangeDecoder? Source { get; } = all[7];

    public RangeDecoder? Time { get; } = all[8];
}
