using System.Text.Json.Serialization;

namespace NavCluster.Terrain.Pipeline;

/// <summary>The stages of a build, in order. Journals hold these numbers, so none may change.</summary>
public enum StageKind
{
    /// <summary>Reads the files' headers.</summary>
    Inspect = 0,

    /// <summary>Finds the middle of a survey that needs a local projection.</summary>
    Measure = 1,

    /// <summary>Reads the points and stores them by place.</summary>
    Scatter = 2,

    Build = 3,

    Stitch = 4,
}

/// <summary>Steps that may run in any order, at once, and more than once.</summary>
/// <param name="Points">About how many points the stage goes through.</param>
public sealed record BuildStage(StageKind Kind, int Steps, long Points)
{
    /// <summary>Whether a step is a tile, rather than a part of the sources.</summary>
    [JsonIgnore]
    public bool IsTiled => Kind is not (StageKind.Inspect or StageKind.Measure or StageKind.Scatter);
}
