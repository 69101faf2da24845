using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>The factor by which slope and nearby hazards multiply a leg's length.</summary>
public sealed class Costs(double tiltCost, double obstacleCost, SurfaceRules rules)
{
    private readonly double squaredSineAtLimit =
        Math.Max(1e-4, Math.Pow(double.SinPi(Math.Min(rules.Vehicle.MaxForwardTilt, rules.Vehicle.MaxLateralTilt) / 180), 2));

    public bool AreLengths => tiltCost == 0 && obstacleCost == 0;

    /// <summary>At least 1, so the straight-line distance never overestimates.</summary>
    /// <param name="room">Millimetres from the vehicle's centre to the nearest hazard.</param>
    public double Factor(double squaredSineOfSlope, double room) => 1
        + tiltCost * squaredSineOfSlope / squaredSineAtLimit
        + obstacleCost * Math.Clamp((rules.Body.HazardRange - room) / Body.MaxClearance, 0, 1);
}
