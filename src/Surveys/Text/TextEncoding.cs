using System.Text;

namespace NavCluster.Surveys.Text;

/// <summary>How a file's characters are stored: in units of <see cref="Width"/> bytes, after a byte-order mark or none.</summary>
internal sealed class TextEncoding(Encoding decoder, int markLength)
{
    // The mark of UTF-32 begins with that of UTF-16, so it goes first.
    private static readonly Encoding[] Known =
    [
        Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF8,
    ];

    public Encoding Decoder => decoder;

    public int MarkLength => markLength;

    public byte[] CrLf { get; } = decoder.GetBytes("\r\n");

    public int Width => CrLf.Length / 2;

    public static TextEncoding Of(Stream stream)
    {
        var head = new byte[512];
        stream.Position = 0;
        Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        if (Array.Find(Known, encoding => head.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
            return new(marked, marked.Preamble.Length);
        // With no mark, wide text gives itself away by zero bytes, and reads as ASCII in one encoding only.
        var hasEarlyZero = head.Take(16).Contains((byte)0);
        var wide = hasEarlyZero ? Array.Find(Known, encoding => IsMostlyAscii(encoding.GetString(head))) : null;
        return new(wide ?? Encoding.UTF8, 0);
    }

    private static bool IsMostlyAscii(string text) => text.Count(c => c is >= '\t' and <= '~') > 0.8 * text.Length;
}
