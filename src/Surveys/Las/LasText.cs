using System.Text;

namespace NavCluster.Surveys.Las;

/// <summary>Text fields of fixed width. Latin-1 carries any byte through unchanged.</summary>
internal static class LasText
{
    public static string Read(ReadOnlySpan<byte> field) => Encoding.Latin1.GetString(BeforeNull(field)).TrimEnd();

    public static void Write(Span<byte> field, string text) =>
        Encoding.Latin1.GetBytes(text.AsSpan(0, Math.Min(text.Length, field.Length)), field);

    public static ReadOnlySpan<byte> BeforeNull(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text;
}
