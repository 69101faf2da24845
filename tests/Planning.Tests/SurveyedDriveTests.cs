using NavCluster.Surveys.Sensors;
using NavCluster.Terrain;

namespace NavCluster.Planning.Tests;

public class SurveyedDriveTests
{
    [Theory]
    [InlineData(GraphModel.Points)]
    [InlineData(GraphModel.Surface)]
    public void A_route_is_planned_on_what_a_rover_scanned(GraphModel model)
    {
        using var folder = new ScratchFolder();
        var options = new SimulatedDrive(Seconds: 38).Write(folder.Root);
        Georeferencer.Run(options, CancellationToken.None);
        var graph = new TestGraph(new() { Model = model }, [File.ReadAllBytes(options.Output)]).Build();

        var route = graph.Plan(new(Place(-10, 2), Place(10, -2)) { Lonlat = true });

        Assert.Equal(RouteStatus.Found, route.Status);
        Assert.InRange(route.LengthMetres!.Value, 19.5, 27);

        static Place Place(float east, float north)
        {
            var (lon, lat) = SimulatedDrive.ToLonLat(new(east, north, 0));
            return new(lon, lat);
        }
    }
}
