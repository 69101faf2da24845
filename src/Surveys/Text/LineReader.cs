using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using NavCluster.Errors;

namespace NavCluster.Surveys.Text;

/// <summary>Reads lines from any place in a file, and knows the byte at which each starts. Lines end in LF, CR or both.</summary>
internal sealed class LineReader(Stream stream, string name, TextEncoding encoding, long start)
{
    private const int LongestLine = 1 << 16;

    private readonly byte[] bytes = new byte[LongestLine];
    private char[] chars = new char[256];
    private int next, filled, length;
    private bool exhausted;

    /// <summary>The byte at which the current line starts.</summary>
    public long Start { get; private set; } = start;

    /// <summary>The byte at which the next line starts.</summary>
    public long End { get; private set; } = start;

    public ReadOnlySpan<char> Line => chars.AsSpan(0, length);

    public string[] Words() => Line.ToString().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);

    public bool MoveNext()
    {
        (Start, length) = (End, 0);
        return Append();
    }

    /// <summary>Joins the next line to the current one, with a space between.</summary>
    public bool Extend()
    {
        if (length >= LongestLine)
            return false;
        chars[length++] = ' ';
        return Append();
    }

    /// <summary>An error in the current line. Lines are counted only now, so that a part need not know those before it.</summary>
    public BadInputException Fault(string problem)
    {
        var (number, earlier) = (1L, new LineReader(stream, name, encoding, encoding.MarkLength));
        while (earlier.End < Start && earlier.MoveNext())
            number++;
        return new($"{name}, line {number}: {problem}");
    }

    private bool Append()
    {
        var width = encoding.Width;
        var end = IndexOfBreak();
        if (!exhausted && (end < 0 || next + end + 2 * width > filled))
        {
            Refill();
            end = IndexOfBreak();
            if (!exhausted && (end < 0 || end + 2 * width > filled))
                throw Fault($"the line is longer than {LongestLine} bytes. This is no table of numbers.");
        }
        var rest = bytes.AsSpan(next, filled - next);
        if (rest.IsEmpty)
            return false;

        Decode(end < 0 ? rest : rest[..end]);
        var taken = end < 0 ? rest.Length : end + (rest[end..].StartsWith(encoding.CrLf) ? 2 : 1) * width;
        next += taken;
        End += taken;
        return true;
    }

    private int IndexOfBreak()
    {
        var rest = bytes.AsSpan(next, filled - next);
        return encoding.Width switch
        {
            1 => IndexOfBreak<byte>(rest),
            2 => IndexOfBreak<ushort>(rest),
            _ => IndexOfBreak<uint>(rest),
        };
    }

    private int IndexOfBreak<TUnit>(ReadOnlySpan<byte> text)
        where TUnit : struct, IEquatable<TUnit>
    {
        var breaks = MemoryMarshal.Cast<byte, TUnit>(encoding.CrLf);
        return MemoryMarshal.Cast<byte, TUnit>(text).IndexOfAny(breaks[0], breaks[1]) * encoding.Width;
    }

    private void Refill()
    {
        bytes.AsSpan(next, filled - next).CopyTo(bytes);
        (filled, next) = (filled - next, 0);
        stream.Position = End + filled;
        filled += stream.ReadAtLeast(bytes.AsSpan(filled), bytes.Length - filled, throwOnEndOfStream: false);
        exhausted = filled < bytes.Length;
    }

    private void Decode(ReadOnlySpan<byte> line)
    {
        if (chars.Length <= length + line.Length)
            Array.Resize(ref chars, 2 * (length + line.Length));
        // Digits are the same in every legacy code page, so it does not matter which one this is.
        var decoder = encoding.Width == 1 && !Utf8.IsValid(line) ? Encoding.Latin1 : encoding.Decoder;
        length += decoder.GetChars(line, chars.AsSpan(length));
    }
}
