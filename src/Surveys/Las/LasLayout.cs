using NavCluster.Errors;

namespace NavCluster.Surveys.Las;

/// <summary>How whole numbers in a point record become coordinates along one axis.</summary>
public readonly record struct LasAxis(double Scale, double Offset)
{
    /// <summary>Rounds after the product and after the sum, as other readers do; a fused multiply-add would differ.</summary>
    public double ToCoordinate(int raw) => raw * Scale + Offset;

    public int ToRaw(double coordinate)
    {
        var raw = Math.Round((coordinate - Offset) / Scale);
        return raw is >= int.MinValue and <= int.MaxValue
            ? (int)raw
            : throw new BadInputException(
                $"The coordinate {coordinate} does not fit a LAS file with scale {Scale} and offset {Offset}. "
                + "Write a smaller area.");
    }
}

/// <summary>All that a LAS file says besides its points and the figures that follow from them.</summary>
public sealed record LasLayout(LasPointFormat Format, LasAxis X, LasAxis Y, LasAxis Z)
{
    /// <summary>The bit of <see cref="GlobalEncoding"/> which says that WKT, not GeoTIFF keys, gives the system.</summary>
    public const ushort WktFlag = 1 << 4;

    /// <summary>4 for LAS 1.4.</summary>
    public int MinorVersion { get; init; } = 4;

    /// <summary>The bytes that follow the format's own fields in each point record.</summary>
    public int ExtraBytes { get; init; }

    public ushort GlobalEncoding { get; init; }

    public ushort FileSourceId { get; init; }

    public Guid ProjectId { get; init; }

    public string SystemIdentifier { get; init; } = "OTHER";

    public ushort CreationDayOfYear { get; init; }

    public ushort CreationYear { get; init; }

    /// <summary>What LAS 1.5 subtracts from GPS times, in millions of seconds.</summary>
    public ushort TimeOffset { get; init; }

    public IReadOnlyList<LasVariableRecord> VariableRecords { get; init; } = [];

    public int RecordLength => Format.Length + ExtraBytes;
}
