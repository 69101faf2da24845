using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using NavCluster.Building;
using NavCluster.Cli.Output;
using NavCluster.Coordinator;
using NavCluster.Coordinator.Http;
using NavCluster.Coordinator.Jobs;
using NavCluster.Messages;
using NavCluster.Planning;
using NavCluster.Planning.Reach;
using NavCluster.Storage;

namespace NavCluster.Cli.Backends;

/// <summary>Does a command's work through a coordinator's HTTP API.</summary>
/// <param name="workspace">Remembers the hashes of a huge survey.</param>
internal sealed partial class ServerBackend(Uri server, string? token, Func<Workspace> workspace, CancellationToken cancellation)
    : IBackend
{
    private const int UploadsAtOnce = 4;
    private const int MaxSilentSeconds = 120;

    private readonly HttpClient client = new(new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(10) })
    {
        BaseAddress = new Uri($"{server.AbsoluteUri.TrimEnd('/')}{Api.Prefix}/"),
        Timeout = Timeout.InfiniteTimeSpan,
        DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
    };

    public async Task<JobStatus> Submit(GraphOrder order)
    {
        var sources = LocalSources.Describe(order.Files, workspace().Store, cancellation);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = UploadsAtOnce, CancellationToken = cancellation };
        await Parallel.ForEachAsync(sources.DistinctBy(source => source.ContentHash), limits, (source, _) => UploadOnce(source));

        var uploads = sources.Select(source => new SourceRequest { Upload = source.ContentHash, Name = source.Name });
        var request = new JobRequest([.. uploads]) { Survey = order.Survey, Settings = order.Settings };
        return await Post<JobStatus>("jobs", request);
    }

    /// <summary>A job outlives its coordinator, so a broken stream is opened again.</summary>
    public async IAsyncEnumerable<JobStatus> Follow(string id)
    {
        for (var silentSeconds = 0; silentSeconds < MaxSilentSeconds; silentSeconds++)
        {
            await using var events = Events(id).GetAsyncEnumerator(cancellation);
            while (await Next(events))
            {
                silentSeconds = 0;
                yield return events.Current;
                if (events.Current.HasEnded())
                    yield break;
            }
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
        throw new FaultException(
            FaultCodes.Unavailable, $"{server} has stopped answering. The job is kept: see navcluster jobs {id}.");
    }

    public Task<JobStatus> Job(string id) => Call<JobStatus>(HttpMethod.Get, $"jobs/{Uri.EscapeDataString(id)}");

    public Task<IReadOnlyList<JobStatus>> Jobs() => Call<IReadOnlyList<JobStatus>>(HttpMethod.Get, "jobs");

    public Task<JobStatus> Cancel(string id) => Call<JobStatus>(HttpMethod.Post, $"jobs/{Uri.EscapeDataString(id)}/cancel");

    public Task<IReadOnlyList<StoredGraph>> Graphs() => Call<IReadOnlyList<StoredGraph>>(HttpMethod.Get, "graphs");

    public async Task RemoveGraph(string id) => (await Send(HttpMethod.Delete, $"graphs/{Uri.EscapeDataString(id)}")).Dispose();

    public Task<RouteAnswer> Route(string graphId, RouteRequest request) =>
        Post<RouteAnswer>($"graphs/{graphId}/routes", request);

    public async Task<byte[]> Picture(string graphId, RouteAnswer route, Place? goal)
    {
        var query = goal is null ? "" : $"?goal={Uri.EscapeDataString($"{goal.X},{goal.Y}")}";
        using var response = await Send(HttpMethod.Post, $"graphs/{graphId}/picture{query}", AsJson(route));
        return await response.Content.ReadAsByteArrayAsync(cancellation);
    }

    public Task<ReachAnswer> Reach(string graphId, ReachRequest request) => Post<ReachAnswer>($"graphs/{graphId}/reach", request);

    public Task<MatrixAnswer> Matrix(string graphId, MatrixRequest request) =>
        Post<MatrixAnswer>($"graphs/{graphId}/matrix", request);

    public ValueTask DisposeAsync()
    {
        client.Dispose();
        return ValueTask.CompletedTask;
    }

    private static JsonContent AsJson(object body) => JsonContent.Create(body, body.GetType(), options: ApiJson.Options);

    private static async Task<bool> Next(IAsyncEnumerator<JobStatus> events)
    {
        try
        {
            return await events.MoveNextAsync();
        }
        catch (Exception broken) when (broken is IOException or FaultException { Code: FaultCodes.Unavailable })
        {
            return false;
        }
    }

    private async IAsyncEnumerable<JobStatus> Events(string id)
    {
        using var response = await Send(HttpMethod.Get, $"jobs/{id}/events");
        var parser = SseParser.Create(
            await response.Content.ReadAsStreamAsync(cancellation),
            (_, data) => JsonSerializer.Deserialize<JobStatus>(data, ApiJson.Options)!);
        await foreach (var item in parser.EnumerateAsync(cancellation))
            yield return item.Data;
    }

    private async ValueTask UploadOnce(SurveySource source)
    {
        try
        {
            await Call<Upload>(HttpMethod.Get, $"uploads/{source.ContentHash}");
        }
        catch (FaultException absent) when (absent.Code == FaultCodes.NotFound)
        {
            Terminal.Note($"Uploading {source.Name} ({Words.Bytes(source.Length)}).");
            await Call<Upload>(HttpMethod.Post, "uploads", new StreamContent(File.OpenRead(source.Location), 1 << 20));
        }
    }

    private Task<T> Post<T>(string path, object body) => Call<T>(HttpMethod.Post, path, AsJson(body));

    private async Task<T> Call<T>(HttpMethod method, string path, HttpContent? content = null)
    {
        using var response = await Send(method, path, content);
        try
        {
            return (await response.Content.ReadFromJsonAsync<T>(ApiJson.Options, cancellation))!;
        }
        catch (Exception failure) when (failure is JsonException or IOException)
        {
            throw new FaultException(FaultCodes.Unavailable, $"{server} gave no answer that NavCluster knows: {failure.Message}");
        }
    }

    private async Task<HttpResponseMessage> Send(HttpMethod method, string path, HttpContent? content = null)
    {
        // Asking first lets the server refuse a file that is too large before it is sent.
        using var request = new HttpRequestMessage(method, path)
        {
            Content = content,
            Headers = { ExpectContinue = content is StreamContent },
        };
        try
        {
            var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (response.IsSuccessStatusCode)
                return response;
            using (response)
                throw new FaultException(await FaultIn(response));
        }
        catch (Exception failure)
            when (failure is HttpRequestException or TaskCanceledException { InnerException: TimeoutException })
        {
            throw new FaultException(FaultCodes.Unavailable, $"--server {server} cannot be reached: {failure.Message}");
        }
    }

    private async Task<Fault> FaultIn(HttpResponseMessage response)
    {
        var isProblem = response.Content.Headers.ContentType?.MediaType == Problem.MediaType;
        var problem = isProblem ? await response.Content.ReadFromJsonAsync<Problem>(ApiJson.Options, cancellation) : null;
        return problem is { Code: not null }
            ? new(problem.Code, problem.Detail)
            : new(FaultCodes.Unavailable, $"--server {server} answered {(int)response.StatusCode}, and not as NavCluster does.");
    }
}
