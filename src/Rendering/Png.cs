using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace NavCluster.Rendering;

internal static class Png
{
    private const byte BitsPerChannel = 8, ColourWithAlpha = 6, DifferenceFromAbove = 2;

    /// <param name="colourAt">By column, and row from the top.</param>
    public static byte[] Encode(int width, int height, Func<int, int, Vector4> colourAt)
    {
        using var rows = new MemoryStream();
        using (var deflater = new ZLibStream(rows, new ZLibCompressionOptions { CompressionLevel = 4 }, leaveOpen: true))
        {
            var (above, line) = (new Pixel[width], new byte[1 + 4 * width]);
            line[0] = DifferenceFromAbove;
            for (var row = 0; row < height; row++)
            {
                var differences = MemoryMarshal.Cast<byte, Pixel>(line.AsSpan(1));
                for (var column = 0; column < width; column++)
                {
                    var (now, before) = (Straight(colourAt(column, row)), above[column]);
                    differences[column] = new(
                        (byte)(now.R - before.R), (byte)(now.G - before.G), (byte)(now.B - before.B), (byte)(now.A - before.A));
                    above[column] = now;
                }
                deflater.Write(line);
            }
        }
        return
        [
            0x89, .. "PNG\r\n\x1A\n"u8,
            .. Chunk("IHDR"u8, [.. BigEndian((uint)width), .. BigEndian((uint)height), BitsPerChannel, ColourWithAlpha, 0, 0, 0]),
            .. Chunk("IDAT"u8, rows.ToArray()),
            .. Chunk("IEND"u8, []),
        ];
    }

    /// <summary>PNG does not multiply colours by their opacity.</summary>
    private static Pixel Straight(Vector4 colour) => colour.W > 0 ? Pixel.Of((colour / colour.W) with { W = colour.W }) : default;

    private static byte[] Chunk(ReadOnlySpan<byte> name, byte[] content)
    {
        byte[] body = [.. name, .. content];
        return [.. BigEndian((uint)content.Length), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
    }

    private static byte[] BigEndian(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
