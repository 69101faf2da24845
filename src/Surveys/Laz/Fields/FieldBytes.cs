using System.Runtime.CompilerServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>Sums that wrap around, on the little-endian number that a span starts with.</summary>
internal static class FieldBytes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddToUInt16(this Span<byte> field, int difference) =>
        WriteUInt16LittleEndian(field, (ushort)(ReadUInt16LittleEndian(field) + difference));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddToInt32(this Span<byte> field, int difference) =>
        WriteInt32LittleEndian(field, ReadInt32LittleEndian(field) + difference);
}
