namespace NavCluster.Surveys.Las;

/// <summary>Reads a file by position. Small reads share one larger one, since each may be a request over a network.</summary>
internal sealed class FileBytes(Stream stream, string name)
{
    private const int WindowBytes = 64 << 10;

    private byte[] window = [];
    private long windowStart;

    public long Length { get; } = stream.Length;

    /// <summary>The bytes at a position, which the file must hold.</summary>
    public ReadOnlySpan<byte> At(long position, int count)
    {
        RequireRange(position, count);
        if (position < windowStart || position + count > windowStart + window.Length)
        {
            var fresh = new byte[Math.Min(Math.Max(count, WindowBytes), Length - position)];
            Fill(fresh, position);
            (window, windowStart) = (fresh, position);
        }

        return window.AsSpan((int)(position - windowStart), count);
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
