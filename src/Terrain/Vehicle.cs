namespace NavCluster.Terrain;

/// <summary>What a vehicle can drive. Angles are degrees and lengths metres.</summary>
public sealed record Vehicle
{
    public double MaxForwardTilt { get; init; } = 25;

    public double MaxLateralTilt { get; init; } = 20;

    /// <summary>The classes that it may stand on; null leaves them to the model.</summary>
    public IReadOnlyList<int>? Drivable { get; init; }

    public void Validate()
    {
        Limits.Require("--max-forward-tilt", MaxForwardTilt, 0, 90, "degrees");
        Limits.Require("--max-lateral-tilt", MaxLateralTilt, 0, 90, "degrees");
        foreach (var pointClass in Drivable ?? [])
            Limits.Require("--drivable", pointClass, 0, 255);
    }
}
