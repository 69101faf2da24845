using System.Globalization;
using System.Numerics;

namespace NavCluster.Rendering;

/// <summary>
/// A plain alphabet of pen strokes, so that pictures need no font from the system. It has the capitals that they use.
/// </summary>
internal static class Lettering
{
    private const float CapitalHeight = 7, Gap = 1.75f, Space = 2.4f, ArcStep = 12;

    /// <summary>
    /// Semicolons lift the pen. A stroke passes through points, "x,y", and along arcs, "x,y,x radius,y radius,from,to" in
    /// degrees. Y runs up from the baseline, and small letters are 5 high.
    /// </summary>
    private static readonly Dictionary<char, string> Shapes = new (char Letter, string Shape)[]
    {
        ('a', "2,2.5,2,2.5,0,360;4,5 4,0"), ('b', "0,7.3 0,0;2,2.5,2,2.5,0,360"), ('c', "2.1,2.5,2.1,2.5,45,315"),
        ('d', "2,2.5,2,2.5,0,360;4,7.3 4,0"), ('e', "0,2.6 2.05,2.5,2.05,2.5,2,320"), ('f', "2.4,6,1.4,1.3,75,180 1,0;0,5 2.6,5"),
        ('g', "2,2.6,2,2.4,0,360;4,5 2,-0.4,2,1.8,0,-150"), ('h', "0,7.3 0,0;1.85,3.1,1.85,1.9,180,0 3.7,0"),
        ('i', "0,5 0,0;0,6.9 0,7.1"), ('j', "1,5 0,-1,1,1.2,0,-90;1,6.9 1,7.1"), ('k', "0,7.3 0,0;3.2,5 0,1.9;1.2,3 3.5,0"),
        ('l', "0,7.3 0,0"), ('m', "0,5 0,0;1.55,3.3,1.55,1.7,180,0 3.1,0;4.65,3.3,1.55,1.7,180,0 6.2,0"),
        ('n', "0,5 0,0;1.85,3.1,1.85,1.9,180,0 3.7,0"), ('o', "2.15,2.5,2.15,2.5,0,360"), ('p', "0,5 0,-2.2;2,2.5,2,2.5,0,360"),
        ('q', "2,2.5,2,2.5,0,360;4,5 4,-2.2"), ('r', "0,5 0,0;2,3,2,2,180,80"),
        ('s', "1.7,3.78,1.55,1.22,25,250 1.7,1.28,1.7,1.28,70,-160"), ('t', "0.9,6.5 2.1,1.2,1.2,1.2,180,290;0,5 2.5,5"),
        ('u', "0,5 1.85,1.9,1.85,1.9,180,360;3.7,5 3.7,0"), ('v', "0,5 2,0 4,5"), ('w', "0,5 1.5,0 3.1,5 4.7,0 6.2,5"),
        ('x', "0,5 3.8,0;0,0 3.8,5"), ('y', "0,5 2.05,0;4,5 1.4,-1.7 1,-2.1 0.3,-2.2"), ('z', "0.1,5 3.6,5 0,0 3.7,0"),
        ('B', "0,0 0,7 2.3,5.35,1.7,1.65,90,-90 0,3.7 2.5,1.85,1.9,1.85,90,-90 0,0"), ('C', "3.1,3.5,3.1,3.5,42,318"),
        ('D', "0,0 0,7 2,3.5,3.1,3.5,90,-90 0,0"), ('F', "0,0 0,7 3.9,7;0,3.6 3.4,3.6"), ('G', "3.1,3.5,3.1,3.5,45,360 3.6,3.5"),
        ('H', "0,0 0,7;4.8,0 4.8,7;0,3.6 4.8,3.6"), ('L', "0,7 0,0 3.8,0"), ('N', "0,0 0,7 4.9,0 4.9,7"),
        ('O', "3.1,3.5,3.1,3.5,0,360"), ('R', "0,0 0,7 2.3,5.1,1.9,1.9,90,-90 0,3.2;2.3,3.2 4.4,0"),
        ('S', "2.2,5.25,2,1.75,25,250 2.2,1.8,2.2,1.8,70,-160"), ('T', "0,7 5,7;2.5,7 2.5,0"),
        ('U', "0,7 2.4,2.4,2.4,2.4,180,360 4.8,7"), ('V', "0,7 2.6,0 5.2,7"), ('W', "0,7 1.9,0 3.9,7 5.9,0 7.8,7"),
        ('0', "2.1,3.5,2.1,3.5,0,360"), ('1', "0,5.6 2,7 2,0"), ('2', "2,5.05,1.95,1.95,165,-38 0,0 4.1,0"),
        ('3', "1.95,5.35,1.8,1.65,155,-90 1.95,1.85,2.05,1.85,90,-160"), ('4', "3.4,0 3.4,7 0,1.9 4.6,1.9"),
        ('5', "3.8,7 0.7,7 1.9,2.25,2.2,2.25,130,-150"), ('6', "2.1,2.15,2.1,2.15,0,360;2.9,7 0.25,3.15"),
        ('7', "0,7 4.1,7 1.3,0"), ('8', "2.1,5.35,1.75,1.65,0,360;2.1,1.85,2.1,1.85,0,360"),
        ('9', "2.1,4.85,2.1,2.15,0,360;1.3,0 3.95,3.85"),
        ('.', "0.1,0.15,0.12,0.12,0,360"), (',', "0.4,0.4 0,-1.2"), (':', "0.1,0.15,0.12,0.12,0,360;0.1,4.4,0.12,0.12,0,360"),
        ('-', "0,2.9 2.4,2.9"), ('°', "1.15,5.9,1.15,1.15,0,360"),
    }.ToDictionary();

    /// <summary>The strokes of a line of text and its width, in heights of a capital, with y running down.</summary>
    public static (List<Vector2[]> Strokes, float Width) Set(string text)
    {
        List<Vector2[]> strokes = [];
        var pen = 0f;
        foreach (var letter in text)
        {
            var (start, shape) = (pen, letter == ' ' ? [] : Shapes[letter].Split(';').Select(Stroke).ToArray());
            foreach (var stroke in shape)
                strokes.Add(Array.ConvertAll(stroke, at => new Vector2(start + at.X, -at.Y) / CapitalHeight));
            pen += letter == ' ' ? Space : shape.Max(stroke => stroke.Max(point => point.X)) + Gap;
        }
        return (strokes, (pen - Gap) / CapitalHeight);
    }

    private static Vector2[] Stroke(string path) => [.. path.Split(' ').Select(Numbers).SelectMany(Points)];

    private static float[] Numbers(string part) =>
        Array.ConvertAll(part.Split(','), cell => float.Parse(cell, CultureInfo.InvariantCulture));

    private static IEnumerable<Vector2> Points(float[] numbers)
    {
        if (numbers is not [var x, var y, var across, var up, var from, var to])
            return [new(numbers)];
        var steps = (int)Math.Ceiling(Math.Abs(to - from) / ArcStep);
        return Enumerable.Range(0, steps + 1)
            .Select(step => float.SinCosPi(float.Lerp(from, to, (float)step / steps) / 180))
            .Select(turn => new Vector2(x + across * turn.CosPi, y + up * turn.SinPi));
    }
}
