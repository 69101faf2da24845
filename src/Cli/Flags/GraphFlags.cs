using System.CommandLine;
using NavCluster.Cli.Backends;
using NavCluster.Terrain;

namespace NavCluster.Cli.Flags;

internal static class GraphFlags
{
    private static readonly Flag Model = Flag.OneOf<GraphModel>(
        "--model", $"What a node is, and which rules apply. Default: {Flag.Spelling(new GraphSettings().Model)}.");

    private static readonly Flag Neighbours =
        new("--neighbours", "K", "How many nearest nodes each node is joined to. Default: 10 for points, 24 for surface.");

    private static readonly Flag SafetyDistance =
        new("--safety-distance", "METRES", "No edge is this long or longer. Default: from the point density.");

    private static readonly Flag TileSize =
        new("--tile-size", "METRES", "The longest side of a tile. It never changes the graph. Default: from the point density.");

    /// <summary>These, the vehicle's and those of preparation.</summary>
    public static Option[] All => [Model, Neighbours, SafetyDistance, TileSize, .. VehicleFlags.All, .. PreparationFlags.All];

    /// <summary>The given settings with whatever the flags change.</summary>
    public static GraphSettings Read(ParseResult parsed, GraphSettings settings)
    {
        settings = settings with
        {
            Model = Model.Choice<GraphModel>(parsed) ?? settings.Model,
            Neighbours = Neighbours.Whole(parsed) ?? settings.Neighbours,
            SafetyDistance = SafetyDistance.Number(parsed) ?? settings.SafetyDistance,
            TileSize = TileSize.Number(parsed) ?? settings.TileSize,
            Vehicle = VehicleFlags.Read(parsed, settings.Vehicle),
            Preparation = PreparationFlags.Read(parsed, settings.Preparation),
        };
        settings.Validate();
        return settings;
    }

    /// <summary>For a command that takes the survey's flags too.</summary>
    public static GraphOrder Order(ParseResult parsed) =>
        new(SurveyFlags.Files(parsed), SurveyFlags.Read(parsed), Read(parsed, new GraphSettings()));
}
