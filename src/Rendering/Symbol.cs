using System.Numerics;

namespace NavCluster.Rendering;

/// <summary>A ring is a place as it was asked for, a dot is where the vehicle stands, and a cross is what blocks it.</summary>
internal enum Symbol { Ring, Dot, Cross }

internal static class Symbols
{
    /// <summary>In pixels. A dot or a cross fits inside a ring, so both show where they coincide.</summary>
    private const float RingRadius = 13, DotWidth = 13, CrossArm = 6.5f;

    private const int RingCorners = 32;

    /// <summary>With a white edge, so that it shows on any ground.</summary>
    public static void Draw(this Symbol symbol, Canvas canvas, Vector2 at, Vector4 colour)
    {
        Vector2 OnRing(int corner) => at + RingRadius * new Vector2(
            float.CosPi(2f * corner / RingCorners), float.SinPi(2f * corner / RingCorners));
        Vector2[] Arms(int slope) => [at - CrossArm * new Vector2(1, slope), at + CrossArm * new Vector2(1, slope)];
        Vector2[][] strokes = symbol switch
        {
            Symbol.Ring => [[.. Enumerable.Range(0, RingCorners + 1).Select(OnRing)]],
            Symbol.Cross => [Arms(1), Arms(-1)],
            _ => [[at, at]],
        };
        var thickness = symbol == Symbol.Dot ? DotWidth : 4;
        canvas.Lines(strokes, thickness + 4, Palette.Paper);
        canvas.Lines(strokes, thickness, colour);
    }
}
