using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Las;

/// <summary>The checked facts of a public header block. Its bounds are left unread: too many files have them wrong.</summary>
internal sealed record LasHeader(LasLayout Layout, int Size, long PointsStart, long PointCount, bool IsCompressed)
{
    public const ushort InternalWaveformsFlag = 1 << 1;

    public uint VariableRecordCount { get; private init; }

    public long WaveformsStart { get; private init; }

    public long ExtendedRecordsStart { get; private init; }

    public uint ExtendedRecordCount { get; private init; }

    public static ReadOnlySpan<byte> Signature => "LASF"u8;

    public static int SizeOf(int minorVersion) => minorVersion switch { < 3 => 227, 3 => 235, 4 => 375, _ => 393 };

    public static LasHeader Read(FileBytes file)
    {
        if (file.Length == 0)
            throw file.Refusal("it is empty");
        if (file.Length < Signature.Length || !file.At(0, Signature.Length).AsSpan().SequenceEqual(Signature))
            throw file.Refusal("it is not a LAS or LAZ file, as it does not start with \"LASF\"");

        ReadOnlySpan<byte> start = file.At(0, SizeOf(0));
        int major = start[At.MajorVersion], minor = start[At.MinorVersion], size = ReadUInt16LittleEndian(start[At.Size..]);
        if (major != 1 || minor > 5)
            throw file.Refusal($"LAS version {major}.{minor} is not supported", "Export it as LAS 1.0 to 1.5.");

        // Some writers of LAS 1.3 left out its one new field, and nothing here needs those of LAS 1.5.
        var minSize = SizeOf(minor >= 4 ? 4 : 0);
        if (size < minSize)
            throw file.Refusal($"its header has {size} bytes, and LAS 1.{minor} needs {minSize}");

        // Fields that the version lacks read as zero.
        Span<byte> header = new byte[SizeOf(5)];
        file.At(0, Math.Min(size, SizeOf(minor))).AsSpan().CopyTo(header);

        long pointsStart = ReadUInt32LittleEndian(header[At.PointsStart..]);
        if (pointsStart < size)
            throw file.Refusal($"its points are said to start at byte {pointsStart}, inside the header");
        if (pointsStart > file.Length)
            throw file.Refusal($"it is cut short at {file.Length:N0} bytes, before its points start at {pointsStart:N0}");

        return new(ReadLayout(file, header), size, pointsStart, ReadPointCount(file, header), header[At.Format] >= 128)
        {
            VariableRecordCount = ReadUInt32LittleEndian(header[At.VariableRecordCount..]),
            WaveformsStart = ReadInt64LittleEndian(header[At.WaveformsStart..]),
            ExtendedRecordsStart = ReadInt64LittleEndian(header[At.ExtendedRecordsStart..]),
            ExtendedRecordCount = ReadUInt32LittleEndian(header[At.ExtendedRecordCount..]),
        };
    }

    /// <summary>Where the room for points ends: at what follows them, or else at the end of the file.</summary>
    public long PointsEnd(long fileLength)
    {
        var end = fileLength;
        if (ExtendedRecordCount > 0 && ExtendedRecordsStart >= PointsStart)
            end = Math.Min(end, ExtendedRecordsStart);

        // Compression may leave this offset as it was in the uncompressed file.
        if (!IsCompressed && (Layout.GlobalEncoding & InternalWaveformsFlag) != 0 && WaveformsStart >= PointsStart)
            end = Math.Min(end, WaveformsStart);
        return end;
    }

    private static LasLayout ReadLayout(FileBytes file, ReadOnlySpan<byte> header)
    {
        // Compression is marked by the top bit, and in early files by the next as well.
        var number = header[At.Format] >= 128 ? header[At.Format] & 63 : header[At.Format];
        if (number > LasPointFormat.Highest)
            throw file.Refusal($"point format {number} is not supported", "Export it with one of the formats 0 to 10.");

        var format = new LasPointFormat(number);
        int recordLength = ReadUInt16LittleEndian(header[At.RecordLength..]);
        if (recordLength < format.Length)
            throw file.Refusal($"its point records have {recordLength} bytes, and format {number} needs {format.Length}");

        var minor = header[At.MinorVersion];
        return new(format, ReadAxis(file, header, 0), ReadAxis(file, header, 1), ReadAxis(file, header, 2))
        {
            MinorVersion = minor,
            ExtraBytes = recordLength - format.Length,
            FileSourceId = ReadUInt16LittleEndian(header[At.FileSourceId..]),
            GlobalEncoding = minor < 2 ? default : ReadUInt16LittleEndian(header[At.GlobalEncoding..]),
            ProjectId = new Guid(header.Slice(At.ProjectId, 16)),
            SystemIdentifier = LasText.Read(header.Slice(At.SystemIdentifier, 32)),
            CreationDayOfYear = ReadUInt16LittleEndian(header[At.CreationDay..]),
            CreationYear = ReadUInt16LittleEndian(header[At.CreationYear..]),
            TimeOffset = ReadUInt16LittleEndian(header[At.TimeOffset..]),
        };
    }

    private static LasAxis ReadAxis(FileBytes file, ReadOnlySpan<byte> header, int index)
    {
        var scale = ReadDoubleLittleEndian(header[(At.Scales + 8 * index)..]);
        var offset = ReadDoubleLittleEndian(header[(At.Offsets + 8 * index)..]);
        if (!double.IsNormal(scale) || !double.IsFinite(scale * uint.MaxValue))
            throw file.Refusal($"its {"xyz"[index]} scale is {scale}, where a number such as 0.01 belongs");

        // Beyond this a double cannot tell one metre from the next.
        if (!(Math.Abs(offset) < 1e15))
            throw file.Refusal($"its {"xyz"[index]} offset is {offset}, which is no coordinate");
        return new(scale, offset);
    }

    private static long ReadPointCount(FileBytes file, ReadOnlySpan<byte> header)
    {
        var legacy = ReadUInt32LittleEndian(header[At.LegacyPointCount..]);
        var count = ReadUInt64LittleEndian(header[At.PointCount..]);
        if (count == 0)
            return legacy;

        // Where the count outgrows the older field, writers put zero there, or its low or its highest value.
        var agree = legacy == 0 || legacy == (uint)count || (legacy == uint.MaxValue && count > legacy);
        if (!agree)
            throw file.Refusal($"its header states both {legacy:N0} and {count:N0} points");
        return count <= long.MaxValue ? (long)count : throw file.Refusal($"its header states {count:N0} points");
    }

    /// <summary>Where the fields lie.</summary>
    public static class At
    {
        public const int FileSourceId = 4, GlobalEncoding = 6, ProjectId = 8, MajorVersion = 24, MinorVersion = 25;
        public const int SystemIdentifier = 26, Software = 58, CreationDay = 90, CreationYear = 92, Size = 94;
        public const int PointsStart = 96, VariableRecordCount = 100, Format = 104, RecordLength = 105;
        public const int LegacyPointCount = 107, LegacyReturnCounts = 111, Scales = 131, Offsets = 155, Bounds = 179;
        public const int WaveformsStart = 227, ExtendedRecordsStart = 235, ExtendedRecordCount = 243;
        public const int PointCount = 247, ReturnCounts = 255, TimeBounds = 375, TimeOffset = 391;
    }
}
