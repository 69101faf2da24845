namespace NavCluster.Surveys.Coordinates;

internal enum Parameter
{
    Latitude,
    Longitude,
    Scale,
    FalseEasting,
    FalseNorthing,
    Parallel1,
    Parallel2,
    Azimuth,
    Skew,
    Height,
}

/// <summary>The parameters that a file gives, in degrees and metres. Each dialect leaves out different ones.</summary>
internal sealed class ProjectionParameters : Dictionary<Parameter, double>
{
    /// <summary>Null when they make no sense.</summary>
    public MapProjection? ToProjection(ProjectionMethod method, GridAxes axes)
    {
        var latitude = Find(Parameter.Latitude) ?? 0;
        var parallel = Find(Parameter.Parallel1);
        var projection = new MapProjection(method, latitude, Find(Parameter.Longitude) ?? 0, Find(Parameter.Scale) ?? 1)
        {
            FalseEasting = Find(Parameter.FalseEasting) ?? 0,
            FalseNorthing = Find(Parameter.FalseNorthing) ?? 0,
            Height = Find(Parameter.Height) ?? 0,
            Axes = axes,
        };
        projection = method switch
        {
            ProjectionMethod.LambertConic or ProjectionMethod.Albers => projection with
            {
                Parallel1 = parallel ?? latitude,
                Parallel2 = Find(Parameter.Parallel2) ?? parallel ?? latitude,
            },
            ProjectionMethod.Mercator => projection with { Latitude = 0, Parallel1 = parallel ?? latitude },
            ProjectionMethod.PolarStereographic => projection with { Latitude = parallel ?? latitude },
            ProjectionMethod.Krovak => projection with
            {
                Parallel1 = parallel ?? 78.5,
                Azimuth = Find(Parameter.Azimuth) ?? 30.288139753,
            },
            ProjectionMethod.HotineCentre or ProjectionMethod.HotineNaturalOrigin => projection with
            {
                Azimuth = Find(Parameter.Azimuth) ?? double.NaN,
                Skew = Find(Parameter.Skew) ?? Find(Parameter.Azimuth) ?? double.NaN,
            },
            // ESRI turns a grid to face south by giving it a negative scale.
            ProjectionMethod.TransverseMercator when projection.Scale < 0 =>
                projection with { Scale = -projection.Scale, Axes = GridAxes.WestSouth },
            _ => projection,
        };
        return projection.IsSound ? projection : null;
    }

    private double? Find(Parameter parameter) => TryGetValue(parameter, out var value) ? value : null;
}
