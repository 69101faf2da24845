using System.Runtime.CompilerServices;

namespace NavCluster.Surveys.Laz.Coding;

/// <summary>
/// Reads how far a number is from its prediction (the "integer compressor" of clause 9.5): first the difference's width in
/// bits, then its top eight bits through a model for that width, then the rest as they are. Sums with it wrap around.
/// </summary>
internal sealed class DifferenceModel(int bits, int instances = 1)
{
    private const int ModelledBits = 8;

    private readonly SymbolModels widths = new(instances, bits + 1);
    private readonly SymbolModel?[] topBits = new SymbolModel?[bits + 1];
    private readonly BitModel zeroOrOne = new();

    /// <summary>The width of the last difference, which hints at that of the next coordinate.</summary>
    public int Width { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(RangeDecoder source, int instance = 0)
    {
        var width = Width = widths[instance].Read(source);
        if (width == 0)
            return zeroOrOne.Read(source);
        if (width == 32)
            return int.MinValue;

        var code = (topBits[width] ??= new(1 << Math.Min(width, ModelledBits))).Read(source);
        if (width > ModelledBits)
            code = code << (width - ModelledBits) | (int)source.ReadBits(width - ModelledBits);

        // Codes in the upper half stand for code + 1; those in the lower half for 2^width less.
        var lowerHalf = (code >> (width - 1)) ^ 1;
        return code + 1 - (lowerHalf << width);
    }
}
