namespace NavCluster.Surveys.Coordinates;

/// <summary>What one source says about coordinates, with the units that it states apart from those that a code implies.</summary>
internal sealed record Statement
{
    private const int LongestName = 100;

    public int? Code { get; init; }

    public string? OwnName { get; init; }

    public CoordinateSystem? System { get; init; }

    public int? VerticalCode { get; init; }

    public Measure? Horizontal { get; init; }

    public Measure? ImpliedHorizontal { get; init; }

    public Measure? Vertical { get; init; }

    public Measure? ImpliedVertical { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Fit to print, whatever the file held.</summary>
    public string? Name => Code is not null ? $"EPSG:{Code}" : System is null ? null : Printable(OwnName ?? "");

    public Statement Warn(string warning) => this with { Warnings = [.. Warnings, warning] };

    public Statement WithHeightsOf(Statement? other) => other is null ? this : this with
    {
        VerticalCode = other.VerticalCode,
        Vertical = other.Vertical,
        ImpliedVertical = other.ImpliedVertical,
        Warnings = [.. Warnings, .. other.Warnings],
    };

    /// <summary>Settles the units, and says what is odd.</summary>
    public SpatialReference ToReference()
    {
        var (horizontal, vertical) = (Horizontal ?? ImpliedHorizontal, Vertical ?? ImpliedVertical);
        return new SpatialReference
        {
            Name = Code is not null && VerticalCode is not null ? $"{Name}+{VerticalCode}" : Name,
            System = System,
            VerticalCode = VerticalCode,
            Warnings = [.. Warnings, .. Doubts(horizontal, vertical)],
        }.In(horizontal, vertical);
    }

    private static string Printable(string name)
    {
        var kept = string.Concat(name.Where(letter => !char.IsControl(letter)).Take(LongestName)).Trim();
        return kept.Length > 0 ? kept : "user-defined";
    }

    private IEnumerable<string> Doubts(Measure? horizontal, Measure? vertical)
    {
        if (Horizontal is { } stated && ImpliedHorizontal is { } implied && !stated.Is(implied))
            yield return $"{Name} implies {implied}, but the stated unit, {stated}, is used. Override it with `units`.";
        if (Vertical is { } statedUp && ImpliedVertical is { } impliedUp && !statedUp.Is(impliedUp))
        {
            yield return $"EPSG:{VerticalCode} implies heights in {impliedUp}, but the stated unit, {statedUp}, is used. "
                + "Override it with `zUnits`.";
        }
        if (Vertical is null && ImpliedVertical?.Unit == Unit.Metre && Horizontal?.Unit is Unit.Foot or Unit.UsSurveyFoot)
            yield return $"EPSG:{VerticalCode} implies heights in metres, though x and y are feet. If not, give `zUnits`.";
        if ((horizontal?.Factor is null ? vertical : horizontal) is { Factor: not null } unusual)
            yield return $"The survey has a unit of {unusual}. It is converted exactly, but shown as {unusual.Unit.Name()}.";
        if (Name is not null && (System is null ? "is not in the EPSG table" : System.Fault) is { } fault)
            yield return $"The coordinate system {Name} {fault}. For longitude and latitude, give another with `crs`.";
    }
}
