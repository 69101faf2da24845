using NavCluster.Building;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Terrain;
using NavCluster.Terrain.Graph;

namespace NavCluster.Coordinator;

/// <summary>Translates between the model's types and those of messages, as far as a coordinator needs to.</summary>
internal static class CoordinatorRecords
{
    public static SourceRecord ToRecord(this SurveySource source) =>
        new(source.Name, source.Location, source.Length, source.ContentHash);

    public static GraphSummary ToModel(this GraphRecord graph) =>
        new(graph.Id, graph.Nodes, graph.Edges, graph.Tiles, graph.Fingerprint)
        {
            Reused = graph.Reused,
            Settings = ToModel(graph.Settings),
            Warnings = [.. graph.Warnings.Select(FieldNames.FromFlags)],
        };

    private static GraphSettings ToModel(SettingsRecord settings) => new()
    {
        Model = (GraphModel)settings.Model,
        Neighbours = settings.Neighbours,
        SafetyDistance = settings.SafetyDistance,
        TileSize = settings.TileSize,
        Vehicle = ToModel(settings.Vehicle),
        Preparation = ToModel(settings.Preparation),
    };

    private static Vehicle ToModel(VehicleRecord vehicle) => new()
    {
        MaxForwardTilt = vehicle.MaxForwardTilt,
        MaxLateralTilt = vehicle.MaxLateralTilt,
        Width = vehicle.Width,
        Length = vehicle.Length,
        Height = vehicle.Height,
        MaxStep = vehicle.MaxStep,
        MaxVegetation = vehicle.MaxVegetation,
        Margin = vehicle.Margin,
        Drivable = vehicle.Drivable,
    };

    private static Preparation ToModel(PreparationRecord preparation) => new()
    {
        Denoise = preparation.Denoise,
        DenoiseNeighbours = preparation.DenoiseNeighbours,
        DenoiseDeviations = preparation.DenoiseDeviations,
        Vote = preparation.Vote,
        VoteNeighbours = preparation.VoteNeighbours,
        VoteDistance = preparation.VoteDistance,
        Ground = (GroundSource)preparation.Ground,
        PlaneInclination = preparation.PlaneInclination,
        PlaneDistance = preparation.PlaneDistance,
        Thin = preparation.Thin,
    };
}
