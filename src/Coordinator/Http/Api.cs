using System.Text.Json;
using Akka.Actor;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using NavCluster.Building;
using NavCluster.Coordinator.Jobs;
using NavCluster.Coordinator.Map;
using NavCluster.Coordinator.Routes;
using NavCluster.Coordinator.Tracks;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Planning.Reach;
using NavCluster.Seed;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Http;

/// <summary>The HTTP API. Each endpoint only translates, for a service that the command line also calls.</summary>
public sealed class Api(
    ActorSystem system, IStore store, JobService jobs, RouteService routes, TrackService tracks, ApiSettings settings)
{
    public const string Prefix = "/v1";

    internal const string Json = "application/json";

    public static void AddServices(IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
        .AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) => OpenApiDetails.Add(document)));

    public void Map(WebApplication app)
    {
        app.UseMiddleware<Problems>();
        app.UseMiddleware<Guard>(settings);
        app.MapOpenApi($"{Prefix}/openapi.json");

        var api = app.MapGroup(Prefix).WithMetadata(
            new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(Problem), [Problem.MediaType]),
            new ProducesResponseTypeMetadata(StatusCodes.Status404NotFound, typeof(Problem), [Problem.MediaType]),
            new ProducesResponseTypeMetadata(StatusCodes.Status503ServiceUnavailable, typeof(Problem), [Problem.MediaType]));
        MapUploads(api.MapGroup("/uploads").WithTags("Uploads"));
        MapJobs(api.MapGroup("/jobs").WithTags("Jobs"));
        MapGraphs(api.MapGroup("/graphs").WithTags("Graphs"));
        new TrackApi(tracks, new(store, settings.SourceRoot)).Map(api);
        new MapApi(routes).Map(app, api);
        JobTiles.Map(api, store);
        api.MapGet("/cluster/members", () => Membership.Members(system))
            .WithTags("Cluster").WithName("listMembers").WithSummary("The nodes, as this coordinator sees them.");
    }

    internal static async Task<T> Body<T>(HttpRequest request, int maxBytes = ApiSettings.MaxBodyBytes)
    {
        Limit(request, maxBytes);
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, ApiJson.Strict, request.HttpContext.RequestAborted)
                ?? throw new BadInputException("The body is null, but must be a JSON object.");
        }
        catch (JsonException failure)
        {
            var remedy = failure.Message.Contains(typeof(Place).FullName!, StringComparison.Ordinal)
                ? """A place is an object such as {"x": 512022, "y": 5403028}, with or without "z"."""
                : failure.Message;
            throw new BadInputException($"The body is wrong at {failure.Path ?? "$"}: {remedy}", failure);
        }
    }

    private static void Limit(HttpRequest request, long bytes)
    {
        if (request.ContentLength is { } length && length > bytes)
            throw new FaultException(FaultCodes.TooLarge, $"The body has {length} bytes, but the limit is {bytes}.");
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = bytes;
    }

    private void MapUploads(RouteGroupBuilder group)
    {
        var uploads = new Uploads(store);
        group.MapPost("", async (HttpRequest request, CancellationToken cancellation) =>
            {
                Limit(request, settings.MaxUploadBytes);
                var upload = await uploads.Save(request.Body, cancellation);
                return TypedResults.Created($"{Prefix}/uploads/{upload.Id}", upload);
            })
            .Accepts<Stream>("application/octet-stream", "*/*").WithName("upload").WithSummary("Stores one file of a survey.");
        group.MapGet("/{id}", (string id) =>
                uploads.Find(id) ?? throw new FaultException(FaultCodes.NotFound, $"There is no upload {id}."))
            .WithName("getUpload").WithSummary("Tells whether a file is already here, by the XXH3 128-bit hash of its content.");
    }

    private void MapJobs(RouteGroupBuilder group)
    {
        group.MapPost("", Submit)
            .Accepts<JobRequest>(Json).WithName("submitJob").WithSummary("Builds a graph, unless it is built or being built.");
        group.MapGet("", jobs.List).WithName("listJobs").WithSummary("The latest jobs, newest first.");
        group.MapGet("/{id}", jobs.Get).WithName("getJob").WithSummary("One job.");
        group.MapPost("/{id}/cancel", jobs.Cancel).WithName("cancelJob").WithSummary("Cancels a job that has not ended.");
        group.MapGet("/{id}/events", async (string id, CancellationToken cancellation) =>
            {
                // An unknown job must fail before the stream begins.
                await jobs.Get(id, cancellation);
                return TypedResults.ServerSentEvents(jobs.Follow(id, cancellation), "job");
            })
            .WithName("followJob").WithSummary("The job as server-sent events, until it ends.");
    }

    private void MapGraphs(RouteGroupBuilder group)
    {
        var graphs = new GraphService(store, jobs);
        group.MapGet("", graphs.List).WithName("listGraphs").WithSummary("The finished graphs.");
        group.MapGet("/{id}", graphs.Get).WithName("getGraph").WithSummary("One finished graph.");
        group.MapDelete("/{id}", async (string id, CancellationToken cancellation) =>
            {
                await graphs.Remove(id, cancellation);
                routes.Forget(id);
                return TypedResults.NoContent();
            })
            .WithName("removeGraph").WithSummary("Removes a graph, finished or not, with its job and its uploads.");
        group.MapPost("/{id}/routes", async (string id, HttpRequest request, CancellationToken cancellation) =>
                await routes.Plan(id, await Body<RouteRequest>(request), cancellation))
            .Accepts<RouteRequest>(Json).WithName("planRoute").WithSummary("Plans a route. That there is none is an answer too.");
        group.MapPost("/{id}/reach", async (string id, HttpRequest request, CancellationToken cancellation) =>
                await routes.Reach(id, await Body<ReachRequest>(request), cancellation))
            .Accepts<ReachRequest>(Json).WithName("findReach").WithSummary("The area within a distance of a place, as GeoJSON.");
        group.MapPost("/{id}/matrix", async (string id, HttpRequest request, CancellationToken cancellation) =>
                await routes.Matrix(id, await Body<MatrixRequest>(request), cancellation))
            .Accepts<MatrixRequest>(Json).WithName("findMatrix").WithSummary("The lengths of the routes between many places.");
    }

    private async Task<Results<Ok<JobStatus>, Accepted<JobStatus>>> Submit(HttpRequest http, CancellationToken cancellation)
    {
        var request = await Body<JobRequest>(http);
        request.Settings.Validate();
        var sources = new SourceResolver(store, settings.SourceRoot).Resolve(request.Sources, cancellation);
        var job = await jobs.Submit(GraphRecipe.Of(sources, request.Survey, request.Settings), cancellation);
        return job.HasEnded() ? TypedResults.Ok(job) : TypedResults.Accepted($"{Prefix}/jobs/{job.Id}", job);
    }
}
