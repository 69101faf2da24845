using System.Numerics;
using NavCluster.Terrain;

namespace NavCluster.Rendering;

/// <summary>The colour of bare ground: lit from the north-west, tinted where it is steep, and crossed by contours.</summary>
/// <param name="pixel">Its side in metres.</param>
internal sealed class Shading(Vehicle vehicle, double pixel)
{
    /// <summary>Drivable ground is gentle, and would look flat at its true height.</summary>
    private const float Exaggeration = 2;

    /// <summary>Tints blend over this much squared sine, which is about half a degree.</summary>
    private const float Blend = 0.006f;

    private static readonly Vector3 Sun = Vector3.Normalize(new(-1, 1, 1.3f));
    private static readonly Vector4 Shadow = new(0.42f, 0.47f, 0.54f, 1), Highlight = new(1, 0.99f, 0.93f, 1);

    // The squared sines of the two tilts add up to that of the slope, so a slanting course can use both limits.
    private readonly float anyHeading = SquaredSine(Math.Min(vehicle.MaxForwardTilt, vehicle.MaxLateralTilt));
    private readonly float noHeading = SquaredSine(vehicle.MaxForwardTilt) + SquaredSine(vehicle.MaxLateralTilt);
    private readonly float contourInterval = (float)Scales.RoundStep(Math.Max(6 * pixel, 0.5));

    /// <param name="ground">A value of a <see cref="GroundField"/>.</param>
    public Vector4 Colour(Vector4 ground)
    {
        var colour = Vector4.Lerp(Palette.Ground, Palette.Sloping, Past(anyHeading, ground.W));
        colour = Vector4.Lerp(colour, Palette.Steep, Past(noHeading, ground.W));

        var light = Vector3.Dot(Vector3.Normalize(new(-Exaggeration * ground.X, -Exaggeration * ground.Y, 1)), Sun) - Sun.Z;

        // Tinted ground takes less light and shade, so that its colour still matches the legend.
        light = Math.Max(light, -0.75f) * (1 - 0.55f * Past(anyHeading, ground.W));
        colour = light < 0
            ? Vector4.Lerp(colour, colour * Shadow, -1.1f * light)
            : Vector4.Lerp(colour, Highlight, 1.4f * light);
        return Vector4.Lerp(colour, Palette.Contour, 0.22f * ContourAt(ground));
    }

    private static float SquaredSine(double degrees) => (float)Math.Pow(double.SinPi(degrees / 180), 2);

    private static float Past(float limit, float squaredSine) => Math.Clamp((squaredSine - limit) / Blend + 0.5f, 0, 1);

    /// <summary>Contours fade on the level, where they would trace noise, and on cliffs, where they would run together.</summary>
    private float ContourAt(Vector4 ground)
    {
        var gradient = ground.AsVector2().Length();
        var risePerPixel = gradient * (float)pixel + 1e-6f;
        var pixelsAway = Math.Abs(ground.Z - MathF.Round(ground.Z / contourInterval) * contourInterval) / risePerPixel;
        var pixelsApart = contourInterval / risePerPixel;
        return Math.Max(0, 1 - pixelsAway) * Math.Min(1, 25 * gradient) * Math.Clamp(pixelsApart / 3 - 1, 0, 1);
    }
}
