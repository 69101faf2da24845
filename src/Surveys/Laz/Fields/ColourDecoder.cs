using System.Runtime.CompilerServices;
using NavCluster.Surveys.Laz.Coding;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>
/// Red, green and blue, byte by byte (clauses 12.3 and 13.2). Real files depart from that text: sums wrap at 256, bit 6 is
/// set for a colour and clear for grey, and the low bytes of green and blue come before their high bytes.
/// </summary>
internal sealed class ColourDecoder : IFieldDecoder
{
    public const int Length = 6;

    private const int Red = 0, Green = 2, Blue = 4, NotGrey = 1 << 6;

    private readonly SymbolModel changes = new(128);
    private readonly SymbolModels differences = new(Length, 256);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(RangeDecoder source, Span<byte> field)
    {
        var changed = changes.Read(source);
        ReadOnlySpan<int> red = [Move(source, field, changed, Red, 0), Move(source, field, changed, Red + 1, 0)];
        for (var half = 0; half < 2; half++)
        {
            if ((changed & NotGrey) == 0)
            {
                field[Green + half] = field[Blue + half] = field[Red + half];
                continue;
            }

            var green = Move(source, field, changed, Green + half, red[half]);
            Move(source, field, changed, Blue + half, (red[half] + green) / 2);
        }
    }

    /// <summary>Reads one byte if it changed, and returns by how much, which predicts the next colour's change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Move(RangeDecoder source, Span<byte> field, int changed, int index, int expected)
    {
        if ((changed >> index & 1) == 0)
            return 0;
        var old = field[index];
        field[index] = (byte)(Math.Clamp(old + expected, 0, 255) + differences[index].Read(source));
        return field[index] - old;
    }
}
