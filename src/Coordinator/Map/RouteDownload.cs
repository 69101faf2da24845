using NavCluster.Errors;
using NavCluster.Missions;
using NavCluster.Planning;

namespace NavCluster.Coordinator.Map;

/// <summary>A route as the very file that the command line would write.</summary>
internal sealed record RouteDownload(string Name, byte[] Content, string[] Warnings)
{
    public static RouteDownload Of(RouteAnswer route, string format)
    {
        if (!RouteExport.Extensions.Contains($".{format}"))
        {
            var known = string.Join(", ", RouteExport.Extensions.Select(extension => extension[1..]));
            throw new BadInputException($"'{format}' is no route format. Use one of {known}.");
        }
        if (route.Waypoints?.Any(waypoint => waypoint is null) == true)
            throw new BadInputException("\"waypoints\" holds null, but each must be a waypoint.");

        var name = $"route.{format}";
        return RouteExport.Render(route, name) is { } file
            ? new(name, file.Content, [.. file.Warnings])
            : throw new BadInputException($"There is no route to write to {name}. Ask for json, or give the partial route.");
    }
}
