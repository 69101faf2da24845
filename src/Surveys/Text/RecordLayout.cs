using System.Buffers.Binary;
using NavCluster.Errors;

namespace NavCluster.Surveys.Text;

internal enum NumberKind { Signed, Unsigned, Floating }

/// <param name="Offset">Bytes before it in a binary record.</param>
/// <param name="Column">Numbers before it in a line of text.</param>
internal readonly record struct RecordField(NumberKind Kind, int Size, int Offset, int Column)
{
    public double Read(ReadOnlySpan<byte> at, bool bigEndian)
    {
        ulong bits = Size switch
        {
            1 => at[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(at),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(at),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(at),
        };
        var unused = 64 - 8 * Size;
        if (bigEndian)
            bits = BinaryPrimitives.ReverseEndianness(bits) >> unused;
        return Kind switch
        {
            NumberKind.Floating when Size == 4 => BitConverter.UInt32BitsToSingle((uint)bits),
            NumberKind.Floating => BitConverter.UInt64BitsToDouble(bits),
            NumberKind.Signed => (long)(bits << unused) >> unused,
            _ => bits,
        };
    }
}

/// <summary>Where a record keeps its position and class.</summary>
internal sealed record RecordLayout(RecordField X, RecordField Y, RecordField Z, RecordField? Class, int Bytes, int Columns)
{
    public const int LargestRecord = 1 << 16;

    public static RecordLayout Of(string name, IEnumerable<(string Name, NumberKind Kind, int Size, int Count)> fields)
    {
        var (roles, bytes, columns) = (new Dictionary<string, RecordField>(StringComparer.OrdinalIgnoreCase), 0, 0);
        foreach (var field in fields)
        {
            if (bytes + (long)field.Size * field.Count > LargestRecord)
                throw new BadInputException($"{name} has more than {LargestRecord} bytes a point. Export fewer fields.");
            var role = ColumnName.Parse(field.Name).Role == ColumnRole.Class ? "class" : field.Name;
            if (field.Count > 0)
                roles.TryAdd(role, new(field.Kind, field.Size, bytes, columns));
            bytes += field.Size * field.Count;
            columns += field.Count;
        }
        RecordField Axis(string axis) =>
            roles.TryGetValue(axis, out var field)
                ? field
                : throw new BadInputException($"{name} has no field {axis}. Export it with x, y and z.");
        return new(Axis("x"), Axis("y"), Axis("z"), roles.TryGetValue("class", out var code) ? code : null, bytes, columns);
    }
}
