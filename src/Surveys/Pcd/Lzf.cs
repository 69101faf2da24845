namespace NavCluster.Surveys.Pcd;

/// <summary>Unpacks LZF: runs of literal bytes, and references back into what has been unpacked.</summary>
internal static class Lzf
{
    /// <summary>A reference of three bytes stands for 264 at most.</summary>
    public const int BestRatio = 88;

    /// <summary>False unless the input fills the output exactly.</summary>
    public static bool TryUnpack(ReadOnlySpan<byte> packed, Span<byte> output)
    {
        var written = 0;
        while (packed is [var control, .. var rest])
        {
            var (tag, low) = (control >> 5, control & 31);
            // The tag tells a literal run (0) from a short reference and from one with a further byte of length (7).
            var operands = tag switch { 0 => low + 1, 7 => 2, _ => 1 };
            if (rest.Length < operands)
                return false;
            var length = tag == 0 ? operands : 2 + tag + (tag == 7 ? rest[0] : 0);
            var distance = tag == 0 ? 0 : (low << 8) + rest[operands - 1] + 1;
            if (length > output.Length - written || distance > written)
                return false;
            // Byte by byte, because a reference may overlap what it writes.
            for (var at = 0; at < length; at++, written++)
                output[written] = tag == 0 ? rest[at] : output[written - distance];
            packed = rest[operands..];
        }
        return written == output.Length;
    }
}
