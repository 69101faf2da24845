using NavCluster.Surveys.Laz.Coding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>Where a point's waveform is stored, and its line in space (clauses 12.5 and 13.5).</summary>
internal sealed class WavePacketDecoder : IFieldDecoder
{
    public const int Length = 29;

    private const int OffsetAt = 1, SizeAt = 9, ReturnPointAt = 13, DirectionAt = 17;

    private readonly SymbolModel descriptors = new(256);
    private readonly SymbolModels placements = new(4, 4);
    private readonly DifferenceModel gaps = new(32), sizes = new(32), returnPoints = new(32), directions = new(32, 3);
    private Placement placement;
    private int gap;

    private enum Placement
    {
        Same,
        Following,
        Near,
        Anywhere,
    }

    public void Advance(RangeDecoder source, Span<byte> field)
    {
        field[0] = (byte)descriptors.Read(source);

        var offset = ReadInt64LittleEndian(field[OffsetAt..]);
        placement = (Placement)placements[(int)placement].Read(source);
        WriteInt64LittleEndian(field[OffsetAt..], placement switch
        {
            Placement.Same => offset,
            Placement.Following => offset + ReadUInt32LittleEndian(field[SizeAt..]),
            Placement.Near => offset + (gap += gaps.Read(source)),
            _ => source.ReadBits(32) | (long)source.ReadBits(32) << 32,
        });

        field[SizeAt..].AddToInt32(sizes.Read(source));
        field[ReturnPointAt..].AddToInt32(returnPoints.Read(source));
        for (var axis = 0; axis < 3; axis++)
            field[(DirectionAt + 4 * axis)..].AddToInt32(directions.Read(source, axis));
    }
}
