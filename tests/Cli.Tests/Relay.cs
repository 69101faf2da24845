using System.Net;
using System.Net.Sockets;

namespace NavCluster.Cli.Tests;

/// <summary>A line to a server on loopback, which a test can cut while the server keeps what it holds.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private volatile bool isCut;
    private int answersToLose;

    public Relay(int serverPort)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Carry(await listener.AcceptTcpClientAsync(), serverPort);
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>While it is set, a connection is dropped as soon as it carries anything.</summary>
    public bool IsCut { get => isCut; set => isCut = value; }

    /// <summary>Lets the next request through, and drops its connection when the answer comes.</summary>
    public void LoseNextAnswer() => Volatile.Write(ref answersToLose, 1);

    public void Dispose() => listener.Dispose();

    private async Task Carry(TcpClient accepted, int serverPort)
    {
        using var client = accepted;
        using var server = new TcpClient { NoDelay = client.NoDelay = true };
        await server.ConnectAsync(IPAddress.Loopback, serverPort);
        await Task.WhenAny(
            Copy(client.GetStream(), server.GetStream(), () => isCut),
            Copy(server.GetStream(), client.GetStream(), () => isCut || Interlocked.Exchange(ref answersToLose, 0) > 0));
    }

    private static async Task Copy(Stream from, Stream to, Func<bool> drops)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var read && !drops())
            await to.WriteAsync(buffer.AsMemory(0, read));
    }
}
