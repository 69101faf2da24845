namespace NavCluster.Surveys.Laz;

/// <summary>Decodes one chunk into point records. Damage is reported as <see cref="InvalidDataException"/>.</summary>
internal abstract class ChunkDecoder
{
    private readonly ArraySegment<byte> firstRecord;
    private bool started;

    /// <param name="stride">How much of each record is wanted.</param>
    protected ChunkDecoder(ArraySegment<byte> chunk, int stride)
    {
        if (chunk.Count < stride)
            throw new InvalidDataException("it is shorter than its first point");
        firstRecord = chunk[..stride];
    }

    /// <summary>Fills the span with the next records.</summary>
    public void Read(Span<byte> records)
    {
        if (!started)
        {
            firstRecord.AsSpan().CopyTo(records);
            records = records[firstRecord.Count..];
            started = true;
        }

        Decode(records);
    }

    /// <summary>Checks, after the last point, that every stream that was read ends where and how it should.</summary>
    public abstract void Close();

    protected abstract void Decode(Span<byte> records);
}
