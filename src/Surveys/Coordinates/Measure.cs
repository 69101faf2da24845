namespace NavCluster.Surveys.Coordinates;

/// <summary>Any unit, as a multiple of one of the four that have a name here. A grad is 0.9 degrees.</summary>
internal readonly record struct Measure(Unit Unit, double? Factor = null)
{
    /// <summary>In metres, or in degrees for an angle.</summary>
    public double Size => Unit.Metres() * (Factor ?? 1);

    public bool IsAngle => Unit == Unit.Degree;

    public static Measure? OfMetres(double? metres) => metres switch
    {
        not (>= 1e-6 and <= 1e4) => null,
        > 0.9999999 and < 1.0000001 => new(Unit.Metre),
        > 0.3047999 and < 0.3048003 => new(Unit.Foot),
        >= 0.3048003 and < 0.3048011 => new(Unit.UsSurveyFoot),
        > 0.3 and < 0.31 => new(Unit.Foot, metres / Unit.Foot.Metres()),
        _ => new(Unit.Metre, metres),
    };

    // Files round the degree to as few as five digits.
    public static Measure? OfDegrees(double? degrees) => degrees switch
    {
        not (>= 1e-9 and <= 60) => null,
        > 0.9999 and < 1.0001 => new(Unit.Degree),
        _ => new(Unit.Degree, Math.Round(degrees.Value, 12)),
    };

    /// <summary>True of the two feet as well, which differ by 2 mm in a kilometre.</summary>
    public bool IsNear(Measure other) => IsAngle == other.IsAngle && Math.Abs(Size / other.Size - 1) < 1e-5;

    public bool Is(Measure other) => Unit == other.Unit && Math.Abs(Size / other.Size - 1) < 1e-9;

    public override string ToString() => Factor is null ? Unit.Name() : FormattableString.Invariant($"{Factor:G8} {Unit.Name()}");
}
