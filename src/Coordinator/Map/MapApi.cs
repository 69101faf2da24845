using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NavCluster.Coordinator.Http;
using NavCluster.Coordinator.Routes;
using NavCluster.Errors;
using NavCluster.Planning;
using NavCluster.Rendering;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Map;

/// <summary>The part of the HTTP API that draws. The map page uses it, and any other client may.</summary>
internal sealed class MapApi(RouteService routes)
{
    private const string Json = "application/json", Png = "image/png", Binary = "application/octet-stream";

    public void Map(WebApplication app, RouteGroupBuilder api)
    {
        MapPage.Map(app);

        // Relief has threads of its own, so that no route waits behind it, and leaves half the cores free.
        var painters = new HeavyDispatcher("paint", Math.Max(1, Environment.ProcessorCount / 2));
        app.Lifetime.ApplicationStopped.Register(painters.Dispose);

        var graph = api.MapGroup("/graphs/{id}").WithTags("Map");
        graph.MapGet("/map", (string id, CancellationToken cancellation) =>
                routes.Ask(id, (planner, _) => ReliefMap.Describe(planner), cancellation))
            .WithName("describeMap").WithSummary("The map's extent and legend, and where the survey's coordinates lie on it.");
        graph.MapGet("/relief/{level:int}/{column:int}/{row:int}",
                (string id, int level, int column, int row, HttpContext http) => Relief(painters, id, level, column, row, http))
            .Produces<Stream>(contentType: Png).WithName("getRelief")
            .WithSummary("256 by 256 pixels of relief, each 2^level mm wide. Ask again while Relief-Complete is false.");
        graph.MapPost("/picture", Picture)
            .Accepts<RouteAnswer>(Json).Produces<Stream>(contentType: Png)
            .WithName("drawRoute").WithSummary("A picture of a route that was planned on this graph.");
        graph.MapPost("/profile", (string id, HttpRequest request) => About(id, request, RouteProfile.Of))
            .Accepts<RouteAnswer>(Json).WithName("profileRoute")
            .WithSummary("Height and tilt along a route, or its partial route.");
        api.MapPost("/exports/{format}", Export)
            .Accepts<RouteAnswer>(Json).Produces<Stream>(contentType: Binary).WithTags("Map").WithName("exportRoute")
            .WithSummary("A route as a file: csv, json, geojson, gpx, kml, waypoints, plan or yaml. Heed Export-Warnings.");
    }

    private static Place PlaceOf(string goal) =>
        goal.Split(',') is [var east, var north]
        && double.TryParse(east, CultureInfo.InvariantCulture, out var x)
        && double.TryParse(north, CultureInfo.InvariantCulture, out var y)
            ? new(x, y)
            : throw new BadInputException($"goal is '{goal}', but must be X,Y in the survey's coordinates.");

    private async Task<T> About<T>(string id, HttpRequest request, Func<RoutePlanner, RouteAnswer, CancellationToken, T> question)
        where T : class
    {
        var route = await Api.Body<RouteAnswer>(request);
        return await routes.Ask(id, (planner, limited) => question(planner, route, limited), request.HttpContext.RequestAborted);
    }

    private async Task<IResult> Picture(string id, string? goal, HttpRequest request)
    {
        var place = goal is null ? null : PlaceOf(goal);
        var png = await About(id, request, (planner, route, limited) => RoutePicture.Render(planner, route, place, limited));
        return TypedResults.File(png, Png);
    }

    private async Task<IResult> Export(string format, HttpContext http)
    {
        var (name, content, warnings) = RouteDownload.Of(await Api.Body<RouteAnswer>(http.Request), format);
        http.Response.Headers["Export-Warnings"] = warnings;
        return TypedResults.File(content, Binary, name);
    }

    private async Task<IResult> Relief(HeavyDispatcher painters, string id, int level, int column, int row, HttpContext http)
    {
        ReliefTile Paint(RoutePlanner planner, CancellationToken token) => ReliefMap.Render(planner, level, column, row, token);
        var opened = await routes.Ask(id, (planner, _) => planner, http.RequestAborted);
        ReliefTile tile;
        try
        {
            tile = await painters.Run(() => Paint(opened, http.RequestAborted), http.RequestAborted);
        }
        catch (StoredDataException)
        {
            // The route service meets the same damage, and has it repaired.
            tile = await routes.Ask(id, Paint, http.RequestAborted);
        }

        // A graph's id is a hash of all that it is made from, so finished relief never changes.
        http.Response.Headers.CacheControl = tile.IsComplete ? "private, max-age=86400" : "no-store";
        http.Response.Headers["Relief-Complete"] = tile.IsComplete ? "true" : "false";
        return TypedResults.File(tile.Png, Png);
    }
}
