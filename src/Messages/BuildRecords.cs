namespace NavCluster.Messages;

// These mirror types of the model, so that renaming a property there cannot change the journal. Their property names, and the
// names of the enums' members, are the stored format. The enums have the numbers of the model's.

public enum RecordedStageKind { Inspect, Measure, Scatter, Build, Stitch, Isolation, Denoise, Vote, Sample, Plane, Ground, Thin }

public enum RecordedModel { Points, Surface }

public enum RecordedGround { Auto, Labels, Detect, Plane }

public sealed record StageRecord(RecordedStageKind Kind, int Steps, long Points)
{
    /// <summary>Whether a step is a tile, rather than a part of the sources.</summary>
    public bool IsTiled() => Kind is not (RecordedStageKind.Inspect or RecordedStageKind.Measure or RecordedStageKind.Scatter);

    /// <summary>The stage as progress and metrics name it.</summary>
    public string Name() => Kind.ToString().ToLowerInvariant();
}

public sealed record SourceRecord(string Name, string Location, long Length, string ContentHash);

public sealed record GraphRecord(
    string Id, long Nodes, long Edges, int Tiles, string Fingerprint, bool Reused, SettingsRecord Settings,
    IReadOnlyList<string> Warnings);

public sealed record SettingsRecord(
    RecordedModel Model, int? Neighbours, double? SafetyDistance, double? TileSize, VehicleRecord Vehicle,
    PreparationRecord Preparation);

public sealed record VehicleRecord(
    double MaxForwardTilt, double MaxLateralTilt, double Width, double Length, double Height, double MaxStep,
    double? MaxVegetation, double Margin, IReadOnlyList<int>? Drivable);

public sealed record PreparationRecord(
    bool Denoise, int DenoiseNeighbours, double DenoiseDeviations, bool Vote, int VoteNeighbours, double VoteDistance,
    RecordedGround Ground, double PlaneInclination, double PlaneDistance, double? Thin);
