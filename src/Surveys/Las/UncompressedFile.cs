using System.Buffers;

namespace NavCluster.Surveys.Las;

/// <summary>Plain LAS. A <see cref="FilePart"/> counts points.</summary>
internal sealed class UncompressedFile : LasFile
{
    /// <summary>Some writers fill up the last disk block.</summary>
    private const int MaxPaddingBytes = 4096;

    private readonly FileBytes file;

    public UncompressedFile(FileBytes file, LasHeader header, RecordDirectory directory)
        : base(header, directory)
    {
        this.file = file;
        var (held, rest) = Math.DivRem(header.PointsEnd(file.Length) - header.PointsStart, header.Layout.RecordLength);
        if (held < header.PointCount)
            throw file.Refusal($"it is cut short: its header states {header.PointCount:N0} points, but it holds {held:N0}");

        // A writer that was interrupted leaves a stale count. Believing it would silently drop part of the survey.
        var surplus = (held - header.PointCount) * header.Layout.RecordLength;
        if (header.PointCount == 0 ? surplus > 0 : surplus > MaxPaddingBytes && rest == 0)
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

    private protected override IEnumerable<RecordBlock> ReadBlocks(FilePart part, bool allFields)
    {
        RequireWithin(part, Header.PointCount, file);
        var stride = Header.Layout.RecordLength;
        var (position, remaining) = (Header.PointsStart + part.Start * stride, part.Length * stride);
        var readBytes = (int)Math.Min(remaining, FileBytes.LongReadBytes / stride * stride);
        using var rented = MemoryPool<byte>.Shared.Rent(readBytes);
        for (; remaining > 0; position += readBytes, remaining -= readBytes)
        {
            var records = rented.Memory[..(int)Math.Min(readBytes, remaining)];
            file.Fill(records.Span, position);
            yield return new(records, stride);
        }
    }
}
