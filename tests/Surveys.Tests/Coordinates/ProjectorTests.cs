using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Tests.Coordinates;

public sealed class ProjectorTests
{
    [Fact]
    public void A_sound_projection_never_throws_however_extreme()
    {
        var datum = References.Crs("EPSG:4326").System!.Datum!;
        double[] angles = [-90, -89.99999, -45, 0, 1e-9, 1e-5, 45, 90];
        var sound =
            from method in Enum.GetValues<ProjectionMethod>()
            from latitude in angles
            from first in angles
            from second in angles
            let projection = new MapProjection(method, latitude, 9, 1) { Parallel1 = first, Parallel2 = second, Azimuth = first }
            where projection.IsSound
            select projection;
        var failures =
            from each in sound
            let failure = Record.Exception(() => new Projector(each, datum).FromGrid(1000, 2000))?.GetBaseException()
            where failure is not null
            select $"{each.Method} at {each.Latitude}: {failure.GetType().Name}: {failure.Message}";

        Assert.Equal(Enum.GetValues<ProjectionMethod>(), sound.Select(each => each.Method).Distinct());
        Assert.Empty(failures.Distinct());
    }
}
