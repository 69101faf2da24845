namespace NavCluster.Planning.Steering;

/// <summary>A place in the graph's millimetres, and a heading in radians anticlockwise from east.</summary>
internal readonly record struct CarState(double X, double Y, double Heading)
{
    public (double X, double Y) Direction => (Math.Cos(Heading), Math.Sin(Heading));

    public CarState Reversed => this with { Heading = Heading + Math.PI };

    public double DistanceTo(double x, double y) => Math.Sqrt((x - X) * (x - X) + (y - Y) * (y - Y));

    /// <summary>Moved to its left, or to its right by a negative distance.</summary>
    public CarState Aside(double distance) => new(X - distance * Math.Sin(Heading), Y + distance * Math.Cos(Heading), Heading);

    public CarState After(double curvature, double length)
    {
        var turn = curvature * length;
        var chord = curvature == 0 ? length : 2 * Math.Sin(turn / 2) / curvature;
        return new(X + chord * Math.Cos(Heading + turn / 2), Y + chord * Math.Sin(Heading + turn / 2), Heading + turn);
    }
}

/// <summary>An arc or a straight.</summary>
/// <param name="Curvature">One over the radius; positive to the left.</param>
internal readonly record struct Piece(double Curvature, double Length);

/// <summary>Arcs and straights that follow one another without a kink.</summary>
internal sealed record Curve(CarState Start, params Piece[] Pieces)
{
    public double Length { get; } = Pieces.Sum(piece => piece.Length);

    public CarState End => At(Length);

    public Curve Reversed() =>
        new(End.Reversed, [.. Pieces.Reverse().Select(piece => piece with { Curvature = -piece.Curvature })]);

    public CarState At(double distance)
    {
        var state = Start;
        for (var index = 0; index < Pieces.Length && distance > 0; distance -= Pieces[index++].Length)
            state = state.After(Pieces[index].Curvature, Math.Min(distance, Pieces[index].Length));
        return state;
    }

    /// <summary>
    /// The sharpest curvature between two distances along it, without its sign. Arcs of under a millimetre do not count.
    /// </summary>
    public double CurvatureWithin(double from, double to)
    {
        double sharpest = 0, start = 0;
        foreach (var piece in Pieces)
        {
            if (Math.Min(to, start + piece.Length) - Math.Max(from, start) >= 1)
                sharpest = Math.Max(sharpest, Math.Abs(piece.Curvature));
            start += piece.Length;
        }
        return sharpest;
    }
}
