namespace NavCluster.Surveys.Coordinates;

/// <summary>Maps a survey's coordinates to true metres and back. Safe for use by several threads.</summary>
public sealed class SurveyFrame
{
    private readonly double across, up;
    private readonly BadInputException noSystem = new("The survey has no usable coordinate system. Name it with --crs.");

    public SurveyFrame(SpatialReference reference, double centreX, double centreY)
    {
        if (NeedsCentre(reference))
            throw new BadInputException($"The survey at {centreX},{centreY} is in degrees, which are not read yet.");
        (across, up) = (reference.HorizontalUnit.Metres(), reference.VerticalUnit.Metres());
    }

    public bool HasLonLat { get; }

    public string? LonLatAccuracy { get; }

    public static bool NeedsCentre(SpatialReference reference) => reference.HorizontalUnit == Unit.Degree;

    public void ToMetres(Span<double> x, Span<double> y, Span<double> z)
    {
        for (var i = 0; i < x.Length; i++)
            (x[i], y[i], z[i]) = ToMetres(x[i], y[i], z[i]);
    }

    public (double X, double Y, double Z) ToMetres(double x, double y, double z) => (x * across, y * across, z * up);

    public (double X, double Y, double Z) ToSurvey(double x, double y, double z) => (x / across, y / across, z / up);

    public (double Lon, double Lat) ToLonLat(double surveyX, double surveyY) => throw noSystem;

    public (double X, double Y) FromLonLat(double lon, double lat) => throw noSystem;
}
