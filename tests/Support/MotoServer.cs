namespace NavCluster.Tests;

/// <summary>A stand-in for S3 on loopback, with one empty bucket.</summary>
internal sealed class MotoServer : IDisposable
{
    public const string Bucket = "navcluster";

    private readonly ChildProcess server;
    private readonly string url;

    private MotoServer(int port)
    {
        url = $"http://127.0.0.1:{port}";
        server = new ChildProcess(Loopback.Program("moto_server"), ["-H", "127.0.0.1", "-p", $"{port}"]);
    }

    /// <summary>An address and credentials, so that the client looks nothing up elsewhere.</summary>
    public Dictionary<string, string> Variables => new()
    {
        ["AWS_ENDPOINT_URL"] = url,
        ["AWS_ACCESS_KEY_ID"] = "test",
        ["AWS_SECRET_ACCESS_KEY"] = "test",
        ["AWS_EC2_METADATA_DISABLED"] = "true",
    };

    public static async Task<MotoServer> Start()
    {
        var moto = new MotoServer(Loopback.FreePort());
        await Loopback.UntilAnswers(moto.url);
        await moto.Put("", []);
        return moto;
    }

    public async Task Put(string key, byte[] content)
    {
        using var client = new HttpClient();
        using var body = new ByteArrayContent(content) { Headers = { ContentType = new("application/octet-stream") } };
        (await client.PutAsync($"{url}/{Bucket}/{key}".TrimEnd('/'), body)).EnsureSuccessStatusCode();
    }

    public void Dispose() => server.Dispose();
}
