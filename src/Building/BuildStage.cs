using System.Text.Json.Serialization;

namespace NavCluster.Building;

/// <summary>The stages of a build. Journals hold these numbers, so none may change.</summary>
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

    /// <summary>
    /// Measures how far each point lies from its neighbours. This and the rest come before <see cref="Build"/>.
    /// </summary>
    Isolation = 5,

    Denoise = 6,

    Vote = 7,

    /// <summary>Picks the points that a ground plane is fitted to.</summary>
    Sample = 8,

    Plane = 9,

    Ground = 10,

    Thin = 11,
}

/// <summary>Steps that may run in any order, at once, and more than once.</summary>
/// <param name="Points">About how many points the stage goes through.</param>
public sealed record BuildStage(StageKind Kind, int Steps, long Points)
{
    /// <summary>Whether a step is a tile, rather than a part of the sources.</summary>
    [JsonIgnore]
    public bool IsTiled => Kind is not (StageKind.Inspect or StageKind.Measure or StageKind.Scatter);
}
