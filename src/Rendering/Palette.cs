using System.Numerics;

namespace NavCluster.Rendering;

/// <param name="Colour">As CSS writes it: <c>#rrggbb</c>.</param>
public sealed record LegendEntry(string Name, string Colour);

/// <summary>Colours are red, green, blue and opacity from 0 to 1, with the first three multiplied by the last.</summary>
internal static class Palette
{
    public static readonly Vector4 Paper = Of(0xFFFFFF), Ink = Of(0x1C2630), Faint = Of(0x66717C), Rule = Of(0xE2E5E8);
    public static readonly Vector4 Beyond = Of(0xE6E9EC), Ground = Of(0xD3DDBB), Contour = Of(0x6F6846);
    public static readonly Vector4 Sloping = Of(0xF2C873), Steep = Of(0xDD6B45);
    public static readonly Vector4 Route = Of(0x1447E6), Start = Of(0x0B8A4B), Alarm = Of(0xC81E3A);
    public static readonly Vector4 Forward = Of(0xD9730D), Lateral = Of(0x7A3FC4);

    // These differ in lightness as well as in hue, so that they stay apart for colour-blind readers.
    private static readonly Vector4 Solid = Of(0x3A424B), Vegetation = Of(0x2A8C74), Step = Of(0x9B45A8);
    private static readonly Vector4 Water = Of(0x86BCE0), Unseen = Of(0xFFFFFF);

    public static IReadOnlyList<(string Name, Vector4 Colour)> Legend { get; } =
    [
        ("Drivable", Ground), ("Some headings only", Sloping), ("Too steep", Steep), ("Step or drop", Step),
        ("Solid", Solid), ("Vegetation", Vegetation), ("Water", Water), ("Unseen ground", Unseen),
    ];

    public static Vector4 Of(Cover cover) => cover switch
    {
        Cover.Unseen => Unseen,
        Cover.Step => Step,
        Cover.Vegetation => Vegetation,
        Cover.Water => Water,
        _ => Solid,
    };

    public static Vector4 Over(this Vector4 top, Vector4 below) => top + below * (1 - top.W);

    public static string Css(Vector4 colour)
    {
        var (red, green, blue, _) = Pixel.Of(colour);
        return $"#{red:x2}{green:x2}{blue:x2}";
    }

    private static Vector4 Of(int rgb) => new Vector4(rgb >> 16, rgb >> 8 & 255, rgb & 255, 255) / 255;
}

/// <summary>A colour as it is kept.</summary>
internal readonly record struct Pixel(byte R, byte G, byte B, byte A)
{
    public static Pixel Of(Vector4 colour)
    {
        var scaled = Vector4.Clamp(colour, Vector4.Zero, Vector4.One) * 255 + new Vector4(0.5f);
        return new((byte)scaled.X, (byte)scaled.Y, (byte)scaled.Z, (byte)scaled.W);
    }

    public Vector4 ToColour() => new Vector4(R, G, B, A) / 255;
}
