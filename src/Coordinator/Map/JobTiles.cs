using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NavCluster.Building.Tiles;
using NavCluster.Messages;
using NavCluster.Rendering;
using NavCluster.Storage;

namespace NavCluster.Coordinator.Map;

/// <summary>One tile of a job, by its south-west corner and its side, in metres on the map.</summary>
internal sealed record JobTile(double West, double South, double Side, bool Built);

/// <summary>Reads a job's progress off the store, so that any coordinator can tell it without asking the job.</summary>
internal static class JobTiles
{
    public static void Map(RouteGroupBuilder api, IStore store) => api.MapGet("/jobs/{id}/tiles", (string id) => Of(store, id))
        .WithTags("Map").WithName("listJobTiles").WithSummary("A job's tiles, once it has cut them, and which are built.");

    private static IReadOnlyList<JobTile> Of(IStore store, string id)
    {
        if (!GraphIds.IsValid(id) || TileProgress.Read(store, id) is not { } tiles)
            throw new FaultException(FaultCodes.NotFound, $"There is no job {id}.");
        return [.. tiles.Select(tile =>
        {
            var extent = MapExtent.Of(tile.Square.Box);
            return new JobTile(extent.West, extent.South, tile.Square.Side / 1000.0, tile.IsBuilt);
        })];
    }
}
