using System.Buffers;
using System.Runtime.CompilerServices;

namespace NavCluster.Surveys.Las;

/// <summary>Plain LAS. A <see cref="FilePart"/> counts points.</summary>
internal sealed class UncompressedFile : LasFile
{
    private const int ReadBytes = 4 << 20;

    /// <summary>Some writers fill up the last disk block.</summary>
    private const int MostPaddingBytes = 4096;

    private readonly FileBytes file;

    public UncompressedFile(FileBytes file, LasHeader header)
        : base(header, new RecordDirectory(file, header))
    {
        this.file = file;
        var (held, rest) = Math.DivRem(header.PointsEnd(file.Length) - header.PointsStart, header.Layout.RecordLength);
        if (held < header.PointCount)
            throw file.Refusal($"it is cut short: its header states {header.PointCount:N0} points, but it holds {held:N0}");

        // A writer that was interrupted leaves a stale count. Believing it would silently drop part of the survey.
        var surplus = (held - header.PointCount) * header.Layout.RecordLength;
        if (header.PointCount == 0 ? surplus > 0 : surplus > MostPaddingBytes && rest == 0)
            throw file.Refusal($"its header states {header.PointCount:N0} points, but it holds {held:N0}");
    }

    public override IReadOnlyList<FilePart> Split(long pointsPerPart)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(pointsPerPart);
        var parts = new List<FilePart>();
        for (long start = 0; start < Header.PointCount; start += parts[^1].Length)
            parts.Add(new(start, Math.Min(pointsPerPart, Header.PointCount - start)));
        return parts;
    }

    public override IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer)
    {
        foreach (var records in ReadRecords(part))
        {
            Fill(buffer, records.Span, Header.Layout);
            yield return buffer;
        }
    }

    public override IEnumerable<Memory<byte>> ReadRecords(FilePart part)
    {
        if (part.Start < 0 || part.Length < 0 || part.Length > Header.PointCount - part.Start)
            throw file.Refusal("it has changed since it was first opened", "Run the command again.");

        var length = Header.Layout.RecordLength;
        var (position, remaining) = (Header.PointsStart + part.Start * length, part.Length * length);
        var (readBytes, blockBytes) = ((int)Math.Min(remaining, ReadBytes / length * length), PointBatch.Capacity * length);
        using var rented = MemoryPool<byte>.Shared.Rent(readBytes);
        while (remaining > 0)
        {
            var piece = rented.Memory[..(int)Math.Min(readBytes, remaining)];
            file.Fill(piece.Span, position);
            position += piece.Length;
            remaining -= piece.Length;
            for (var at = 0; at < piece.Length; at += blockBytes)
                yield return piece.Slice(at, Math.Min(blockBytes, piece.Length - at));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(PointBatch batch, ReadOnlySpan<byte> records, LasLayout layout)
    {
        var (format, xAxis, yAxis, zAxis) = layout;
        var length = layout.RecordLength;
        var (xs, ys, zs, classes, withheld) = (batch.X, batch.Y, batch.Z, batch.Class, batch.Withheld);
        var count = batch.Count = records.Length / length;
        for (var i = 0; i < count; i++)
        {
            // A constant length lets the compiler drop the checks on each field.
            var record = records.Slice(i * length, 20);
            var (x, y, z) = LasPointFormat.RawPositionOf(record);
            xs[i] = xAxis.ToCoordinate(x);
            ys[i] = yAxis.ToCoordinate(y);
            zs[i] = zAxis.ToCoordinate(z);
            classes[i] = format.ClassOf(record);
            withheld[i] = format.IsWithheld(record);
        }
    }
}
