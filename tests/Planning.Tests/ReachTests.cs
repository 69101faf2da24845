using NavCluster.Planning.Reach;
using NavCluster.Terrain;
using NetTopologySuite.Geometries;

namespace NavCluster.Planning.Tests;

public class ReachTests
{
    /// <summary>A wall with a way round at the north, and a pond that shuts in the south-east corner.</summary>
    private static readonly Scene Yard = new()
    {
        Blocks = [new(29, -5, 31, 30, 6, 2.5), new(45, -5, 48, 15, 9), new(45, 12, 65, 15, 9), new(10, 15, 14, 19, 6, 3)],
    };

    [Fact]
    public void The_reachable_area_stops_at_the_distance_and_at_walls()
    {
        var feature = Assert.Single(Yard.Build().Planner().Reach(new(new(20, 10), 25), CancellationToken.None).Features);
        var parts = feature.Geometry.Coordinates.Select(rings => new Polygon(Ring(rings[0]), [.. rings.Skip(1).Select(Ring)]));
        var area = new MultiPolygon([.. parts]);

        Assert.True(area.IsValid);
        Assert.All(parts, part => Assert.True(part.Shell.IsCCW && part.Holes.All(hole => !hole.IsCCW)));
        Assert.Equal(feature.Properties.AreaSquareMetres, area.Area, 0.1);
        Assert.True(area.Contains(new Point(20.1, 32.1)));
        Assert.All(new Point[] { new(20, 38), new(34, 10), new(12, 17) }, place => Assert.False(area.Contains(place)));

        static LinearRing Ring(double[][] ring) => new([.. ring.Select(position => new Coordinate(position[0], position[1]))]);
    }

    [Theory]
    [InlineData(GraphModel.Surface)]
    [InlineData(GraphModel.Points)]
    public void A_matrix_holds_the_lengths_of_the_routes(GraphModel model)
    {
        var settings = new GraphSettings { Model = model, TileSize = 16, Vehicle = new() { Drivable = [2] } };
        var planner = TestGraph.Build(Yard.Points(), settings).Planner();
        Place[] places = [new(5, 5), new(38, 5), new(55, 35), new(55, 5), new(12, 17)];

        var matrix = planner.Matrix(new(places) { Snap = 1 }, CancellationToken.None);

        Assert.Equal([4], matrix.CannotSnap);
        Assert.Null(matrix.LengthsMetres[0][3]);
        Assert.InRange(matrix.LengthsMetres[1][0]!.Value, 60, 72);
        for (var from = 0; from < 4; from++)
        {
            for (var to = from + 1; to < 5; to++)
            {
                var route = planner.Plan(new(places[from], places[to]) { Snap = 1 }, CancellationToken.None);
                Assert.Equal(route.LengthMetres, matrix.LengthsMetres[from][to]);
            }
        }
    }

    [Fact]
    public void A_null_among_the_places_is_named()
    {
        var request = new MatrixRequest([new(1, 2), null!, new(3, 4)]);

        Assert.Contains("\"places\" holds null", Assert.Throws<Errors.BadInputException>(request.Validate).Message);
    }
}
