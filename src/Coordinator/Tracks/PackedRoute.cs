using System.IO.Compression;
using System.Text.Json;
using NavCluster.Messages;
using NavCluster.Missions;
using NavCluster.Planning;

namespace NavCluster.Coordinator.Tracks;

/// <summary>A route on its way from the coordinator that holds a track to the one that was asked.</summary>
internal static class PackedRoute
{
    /// <summary>A message between nodes may have 8 MiB, and a larger one is dropped without a word.</summary>
    private const int MaxBytes = 7 << 20;

    public static byte[] Pack(RouteAnswer route)
    {
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            JsonSerializer.Serialize(brotli, route, RouteJson.Default.RouteAnswer);
        return packed.Length <= MaxBytes
            ? packed.ToArray()
            : throw new FaultException(FaultCodes.TooLarge, "The route has too many waypoints to track. Choose a nearer target.");
    }

    public static RouteAnswer Unpack(byte[] packed)
    {
        using var brotli = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<RouteAnswer>(brotli, Http.ApiJson.Options)!;
    }
}
