using System.Buffers;
using System.IO.Hashing;
using System.Text;

namespace NavCluster.Storage;

/// <summary>Tells files apart by their content, without reading a huge survey for every route.</summary>
/// <param name="alwaysReadBytes">Surveys up to this size are read whole every time.</param>
public sealed class ContentHashes(IStore store, long alwaysReadBytes = 1L << 30)
{
    private const int Samples = 5;
    private const int SampleBytes = 4096;

    public static bool IsHash(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    public static string OfText(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    /// <summary>The hash of each file, in order.</summary>
    public string[] Of(IReadOnlyList<FileInfo> files, CancellationToken cancellation)
    {
        var remember = files.Sum(file => file.Length) > alwaysReadBytes;
        var hashes = new string[files.Count];
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, files.Count, options, index =>
        {
            using var stream = SourceLocation.OpenFile(files[index].FullName);
            hashes[index] = remember ? Remembered(files[index], stream, cancellation) : Whole(stream, cancellation);
        });
        return hashes;
    }

    private static string Whole(Stream stream, CancellationToken cancellation)
    {
        var (hash, buffer) = (new XxHash128(), ArrayPool<byte>.Shared.Rent(1 << 18));
        stream.Position = 0;
        while (stream.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.Append(buffer.AsSpan(0, count));
        }
        ArrayPool<byte>.Shared.Return(buffer);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    /// <summary>The path, size and time of writing, and samples from the first byte to the last.</summary>
    private static string Stamp(FileInfo file, Stream stream)
    {
        var hash = new XxHash128();
        hash.Append(Encoding.UTF8.GetBytes($"{file.FullName}|{stream.Length}|{file.LastWriteTimeUtc.Ticks}"));
        Span<byte> sample = stackalloc byte[SampleBytes];
        for (var number = 0; number < Samples; number++)
        {
            stream.Position = Math.Max(0, stream.Length - SampleBytes) * number / (Samples - 1);
            hash.Append(sample[..stream.ReadAtLeast(sample, SampleBytes, throwOnEndOfStream: false)]);
        }
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private string Remembered(FileInfo file, Stream stream, CancellationToken cancellation)
    {
        var key = $"hashes/v1/{Stamp(file, stream)}";
        if (store.Exists(key) && Encoding.ASCII.GetString(store.Read(key)) is var known && IsHash(known))
            return known;
        var hash = Whole(stream, cancellation);
        store.Write(key, Encoding.ASCII.GetBytes(hash));
        return hash;
    }
}
