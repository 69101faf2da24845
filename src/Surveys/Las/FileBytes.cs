using NavCluster.Errors;

namespace NavCluster.Surveys.Las;

/// <summary>Reads a file by position. Small reads share one larger one, since each may be a request over a network.</summary>
internal sealed class FileBytes(Stream stream, string name, int windowBytes = 64 << 10)
{
    public const int LongReadBytes = 4 << 20;

    private ArraySegment<byte> window = ArraySegment<byte>.Empty;
    private long windowStart;

    public long Length { get; } = stream.Length;

    /// <summary>A reader with a window of its own, for going once through that many bytes.</summary>
    public FileBytes ForLongRun(long bytes) => new(stream, name, (int)Math.Min(bytes, LongReadBytes));

    /// <summary>The bytes at a position, which the file must hold. They are valid until the next call.</summary>
    public ArraySegment<byte> At(long position, int count)
    {
        RequireRange(position, count);
        if (position < windowStart || position + count > windowStart + window.Count)
        {
            var size = (int)Math.Min(Math.Max(count, windowBytes), Length - position);
            var array = window.Array!.Length >= size ? window.Array : GC.AllocateUninitializedArray<byte>(size);

            // Should the read fail, no stale bytes may pass for the file's.
            window = new(array, 0, 0);
            Fill(array.AsSpan(0, size), position);
            (window, windowStart) = (new(array, 0, size), position);
        }

        return window.Slice((int)(position - windowStart), count);
    }

    public void Fill(Span<byte> buffer, long position)
    {
        RequireRange(position, buffer.Length);
        stream.Position = position;
        if (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) < buffer.Length)
            throw Refusal("it became shorter while it was being read", "Wait until it is fully written.");
    }

    public BadInputException Refusal(string fault, string remedy = "Download or export it again.") =>
        new($"{name}: {fault}. {remedy}");

    private void RequireRange(long position, int count)
    {
        if (position < 0 || position > Length - count)
            throw Refusal($"it is cut short at {Length:N0} bytes");
    }
}
