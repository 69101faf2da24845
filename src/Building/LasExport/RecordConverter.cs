using NavCluster.Surveys.Las;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Building.LasExport;

/// <summary>Carries point records from one LAS layout into another that has room for their fields.</summary>
internal sealed class RecordConverter(LasLayout source, LasLayout target)
{
    private const double DegreesPerAngleUnit = 0.006;

    private readonly (int? From, int? To, int Length)[] optionalFields =
    [
        (TimeAt(source.Format), TimeAt(target.Format), 8),
        (ColourAt(source.Format), ColourAt(target.Format), 6),
        (InfraredAt(source.Format), InfraredAt(target.Format), 2),
        (source.Format.Length, target.Format.Length, target.ExtraBytes),
    ];

    private readonly bool rescales = (source.X, source.Y, source.Z) != (target.X, target.Y, target.Z);

    /// <summary>The smallest format with the fields of all these, but for waveforms where the formats differ.</summary>
    public static LasPointFormat FormatForAll(IReadOnlyList<LasPointFormat> formats)
    {
        if (formats.Distinct().Count() == 1)
            return formats[0];
        bool Any(Func<LasPointFormat, int?> field) => formats.Any(format => field(format) is not null);
        if (formats.Any(format => format.IsExtended))
            return new(Any(InfraredAt) ? 8 : Any(ColourAt) ? 7 : 6);
        return new((Any(TimeAt) ? 1 : 0) + (Any(ColourAt) ? 2 : 0));
    }

    public static bool HasWaveforms(LasPointFormat format) => format.Number is 4 or 5 or 9 or 10;

    public static int? TimeAt(LasPointFormat format) => format.IsExtended ? 22 : format.Number is 0 or 2 ? null : 20;

    public void Convert(ReadOnlySpan<byte> from, Span<byte> to)
    {
        if (source.Format == target.Format)
            from[..to.Length].CopyTo(to);
        else
            Reformat(from, to);
        if (!rescales)
            return;
        var (x, y, z) = LasPointFormat.RawPositionOf(from);
        Place(to, target, source.X.ToCoordinate(x), source.Y.ToCoordinate(y), source.Z.ToCoordinate(z));
    }

    public static void Place(Span<byte> record, LasLayout layout, double x, double y, double z) =>
        LasPointFormat.SetRawPosition(record, layout.X.ToRaw(x), layout.Y.ToRaw(y), layout.Z.ToRaw(z));

    private static int? ColourAt(LasPointFormat format) => format.Number switch
    {
        2 => 20,
        3 or 5 => 28,
        7 or 8 or 10 => 30,
        _ => null,
    };

    private static int? InfraredAt(LasPointFormat format) => format.Number is 8 or 10 ? 36 : null;

    private void Reformat(ReadOnlySpan<byte> from, Span<byte> to)
    {
        to.Clear();
        from[..(source.Format.IsExtended ? 22 : 20)].CopyTo(to);
        if (target.Format.IsExtended && !source.Format.IsExtended)
        {
            to[14] = (byte)(from[14] & 7 | (from[14] >> 3 & 7) << 4);
            to[15] = (byte)(from[15] >> 5 | from[14] & 0xC0);
            to[16] = source.Format.ClassOf(from);
            WriteInt16LittleEndian(to[18..], (short)Math.Round((sbyte)from[16] / DegreesPerAngleUnit));
            from[18..20].CopyTo(to[20..]);
        }
        foreach (var field in optionalFields)
        {
            if (field is ({ } start, { } place, var length))
                from.Slice(start, length).CopyTo(to[place..]);
        }
    }
}
