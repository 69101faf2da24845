namespace NavCluster.Storage;

/// <summary>A seekable stream over something that is read in ranges.</summary>
internal sealed class RangeStream : Stream
{
    // Each range may be a request over the network, so small reads share one.
    private const int BufferBytes = 1 << 20;

    private readonly ReadRange read;

    private RangeStream(long length, ReadRange read) => (Length, this.read) = (length, read);

    /// <summary>Fills the start of <paramref name="into"/>, and returns how many bytes that took.</summary>
    public delegate int ReadRange(long offset, Span<byte> into);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position { get; set; }

    public static Stream Buffered(long length, ReadRange read) => new BufferedStream(new RangeStream(length, read), BufferBytes);

    public override int Read(Span<byte> buffer)
    {
        var wanted = (int)Math.Clamp(Length - Position, 0, buffer.Length);
        var count = wanted == 0 ? 0 : read(Position, buffer[..wanted]);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => Length, _ => 0 };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
