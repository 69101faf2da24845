using System.Text.Json.Serialization;
using NavCluster.Errors;

namespace NavCluster.Terrain;

[JsonConverter(typeof(JsonStringEnumConverter<GroundSource>))]
public enum GroundSource
{
    /// <summary>Detects ground for the surface model where none is labelled, and otherwise trusts the labels.</summary>
    [JsonStringEnumMemberName("auto")] Auto,
    [JsonStringEnumMemberName("labels")] Labels,
    [JsonStringEnumMemberName("detect")] Detect,
    [JsonStringEnumMemberName("plane")] Plane,
}

/// <summary>What is done to a survey's points before use, in this order: denoise, vote, find ground, thin.</summary>
public sealed record Preparation
{
    public bool Denoise { get; init; }

    public int DenoiseNeighbours { get; init; } = 12;

    /// <summary>By how many standard deviations a point's mean distance to its neighbours may exceed the survey's.</summary>
    public double DenoiseDeviations { get; init; } = 3;

    public bool Vote { get; init; }

    public int VoteNeighbours { get; init; } = 9;

    /// <summary>Metres beyond which a labelled point has no vote.</summary>
    public double VoteDistance { get; init; } = 10;

    public GroundSource Ground { get; init; }

    /// <summary>The greatest inclination of a ground plane, in degrees.</summary>
    public double PlaneInclination { get; init; } = 15;

    /// <summary>How many metres from its plane a point may lie and be ground.</summary>
    public double PlaneDistance { get; init; } = 0.1;

    /// <summary>The side of a voxel in metres; null for no thinning.</summary>
    public double? Thin { get; init; }

    /// <exception cref="BadInputException">Names the first option that is out of range.</exception>
    public void Validate()
    {
        Limits.Require("denoiseNeighbours", DenoiseNeighbours, 1, 200);
        Limits.Require("denoiseDeviations", DenoiseDeviations, 0, 100);
        Limits.Require("voteNeighbours", VoteNeighbours, 1, 200);
        Limits.Require("voteDistance", VoteDistance, 0.001, 1000, "metres");
        Limits.Require("ground", (int)Ground, 0, (int)GroundSource.Plane);
        Limits.Require("planeInclination", PlaneInclination, 0, 45, "degrees");
        Limits.Require("planeDistance", PlaneDistance, 0.001, 2, "metres");
        Limits.Require("thin", Thin, 0.001, 100, "metres");
    }
}
