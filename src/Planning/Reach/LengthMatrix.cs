using System.Text.Json;
using NavCluster.Errors;
using NavCluster.Planning.Search;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning.Reach;

public sealed record MatrixRequest(IReadOnlyList<Place> Places)
{
    public const int MaxPlaces = 100;

    /// <summary>Whether the places are longitude and latitude in WGS 84.</summary>
    public bool Lonlat { get; init; }

    public double Snap { get; init; } = RouteRequest.DefaultSnap;

    /// <summary>Keep-out zones, as GeoJSON.</summary>
    public JsonElement? Avoid { get; init; }

    public void Validate()
    {
        Limits.RequireQuantity("The number of places", Places.Count, 2, MaxPlaces);
        RouteRequest.RequirePlaces("places", Places);
        RouteRequest.RequireSnap(Snap);
    }
}

/// <param name="LengthsMetres">A row for each place, and in it the length to each; null where there is no route.</param>
/// <param name="CannotSnap">The places, counted from 0, that have no drivable ground near them.</param>
/// <param name="Optimal">Whether every search was exact.</param>
public sealed record MatrixAnswer(
    IReadOnlyList<IReadOnlyList<double?>> LengthsMetres, IReadOnlyList<int> CannotSnap, bool Optimal)
{
    /// <summary>Only for a graph that should be built again.</summary>
    public string? Warning { get; init; }
}

/// <summary>The lengths between many places. Each is that of a whole, checked route, which can be driven either way.</summary>
public static class LengthMatrix
{
    public static MatrixAnswer Matrix(this RoutePlanner planner, MatrixRequest request, CancellationToken cancellation)
    {
        request.Validate();
        var (graph, coordinates, places) = (planner.Graph, planner.Coordinates, request.Places);
        var model = planner.ModelFor(request.Avoid);
        var snap = Point.Millimetres(request.Snap);
        var snapper = new Snapper(model, snap);
        Stop ToStop(Place place, int index) => coordinates.ToStop($"places {index + 1}", place, request.Lonlat, snap);
        var stops = places.Select(ToStop).ToList();
        var snapped = Enumerable.Range(0, places.Count).Where(index => snapper.CandidatesFor(stops[index]).Count > 0).ToList();

        var (lengths, optimal) = (places.Select(_ => new double?[places.Count]).ToArray(), true);
        var finder = new TreeFinder(graph, model.Edges, cancellation);
        foreach (var from in snapped)
        {
            lengths[from][from] = 0;
            foreach (var to in snapped.Where(to => to > from))
            {
                var pair = new RouteRequest(places[from], places[to]) { Lonlat = request.Lonlat, Snap = request.Snap };
                var route = new Trip(model, coordinates, pair, finder, cancellation) { Explains = false }.Plan();
                lengths[from][to] = lengths[to][from] = route.LengthMetres;
                optimal &= route.Optimal != false;
            }
        }
        return new(lengths, [.. Enumerable.Range(0, places.Count).Except(snapped)], optimal)
        {
            Warning = graph.Manifest.Staleness(),
        };
    }
}
