using NavCluster.Building;
using NavCluster.Messages;
using NavCluster.Terrain;
using NavCluster.Terrain.Graph;

namespace NavCluster.Workers;

/// <summary>Translates between the model's types and those of messages, as far as a worker needs to.</summary>
internal static class WorkerRecords
{
    public static BuildStage ToModel(this StageRecord stage) => new((StageKind)stage.Kind, stage.Steps, stage.Points);

    public static StageRecord ToRecord(this BuildStage stage) => new((RecordedStageKind)stage.Kind, stage.Steps, stage.Points);

    public static GraphRecord ToRecord(this GraphSummary graph) => new(
        graph.Id, graph.Nodes, graph.Edges, graph.Tiles, graph.Fingerprint, graph.Reused, ToRecord(graph.Settings),
        graph.Warnings);

    private static SettingsRecord ToRecord(GraphSettings settings) => new(
        (RecordedModel)settings.Model, settings.Neighbours, settings.SafetyDistance, settings.TileSize,
        ToRecord(settings.Vehicle), ToRecord(settings.Preparation));

    private static VehicleRecord ToRecord(Vehicle vehicle) => new(
        vehicle.MaxForwardTilt, vehicle.MaxLateralTilt, vehicle.Width, vehicle.Length, vehicle.Height, vehicle.MaxStep,
        vehicle.MaxVegetation, vehicle.Margin, vehicle.Drivable);

    private static PreparationRecord ToRecord(Preparation preparation) => new(
        preparation.Denoise, preparation.DenoiseNeighbours, preparation.DenoiseDeviations,
        preparation.Vote, preparation.VoteNeighbours, preparation.VoteDistance,
        (RecordedGround)preparation.Ground, preparation.PlaneInclination, preparation.PlaneDistance, preparation.Thin);
}
