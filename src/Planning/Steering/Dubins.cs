namespace NavCluster.Planning.Steering;

/// <summary>The candidates for the shortest way forwards with a least turning radius, in an empty plane.</summary>
internal static class Dubins
{
    /// <summary>Left and right.</summary>
    private static readonly int[] Sides = [1, -1];

    /// <summary>Two arcs, joined by a straight or by a third arc.</summary>
    public static IEnumerable<Curve> Between(CarState from, CarState to, double radius)
    {
        foreach (var first in Sides)
        {
            foreach (var last in Sides)
            {
                var (start, end) = (from.Aside(first * radius), to.Aside(last * radius));
                if (Tangent(start, end.X, end.Y, (first - last) * radius) is var (heading, length))
                {
                    yield return new(
                        from,
                        Arc(from.Heading, heading, first, radius),
                        new(0, length),
                        Arc(heading, to.Heading, last, radius));
                }

                var apart = start.DistanceTo(end.X, end.Y);
                if (first != last || apart >= 4 * radius)
                    continue;
                var line = Math.Atan2(end.Y - start.Y, end.X - start.X);
                var swing = first * (Math.Acos(apart / 4 / radius) + Math.PI / 2);
                yield return new(
                    from,
                    Arc(from.Heading, line + swing, first, radius),
                    Arc(line + swing, line - swing, -first, radius),
                    Arc(line - swing, to.Heading, first, radius));
            }
        }
    }

    /// <summary>An arc and then a straight, arriving with any heading.</summary>
    public static IEnumerable<Curve> ToPlace(CarState from, double x, double y, double radius)
    {
        foreach (var side in Sides)
        {
            if (Tangent(from.Aside(side * radius), x, y, side * radius) is var (heading, length))
                yield return new(from, Arc(from.Heading, heading, side, radius), new(0, length));
        }
    }

    /// <summary>A straight and then an arc, leaving with any heading.</summary>
    public static IEnumerable<Curve> FromPlace(double x, double y, CarState to, double radius) =>
        ToPlace(to.Reversed, x, y, radius).Select(curve => curve.Reversed());

    /// <summary>
    /// The straight that has one centre farther to its left than another, by an offset. Null if they are too close.
    /// </summary>
    private static (double Heading, double Length)? Tangent(CarState centre, double x, double y, double offset)
    {
        var apart = centre.DistanceTo(x, y);
        if (apart < Math.Abs(offset))
            return null;
        var length = Math.Sqrt(apart * apart - offset * offset);
        return (Math.Atan2(y - centre.Y, x - centre.X) + Math.Atan2(offset, length), length);
    }

    private static Piece Arc(double from, double to, int side, double radius)
    {
        // Rounding must not make a full circle of no turn at all.
        const double Slack = 1e-7;
        var turn = side * (to - from);
        return new(side / radius, radius * Math.Max(0, turn - Math.Tau * Math.Floor((turn + Slack) / Math.Tau)));
    }
}
