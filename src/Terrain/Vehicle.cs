using System.Globalization;
using NavCluster.Errors;

namespace NavCluster.Terrain;

/// <summary>
/// What a vehicle can drive. Angles are degrees and lengths metres. The points model uses only tilts and classes.
/// </summary>
public sealed record Vehicle
{
    public static IReadOnlyList<int> GroundClasses { get; } =
        [PointClasses.BareGround, PointClasses.KeyPoint, PointClasses.Road, PointClasses.BridgeDeck];

    public double MaxForwardTilt { get; init; } = 25;

    public double MaxLateralTilt { get; init; } = 20;

    public double Width { get; init; } = 1;

    public double Length { get; init; } = 1.4;

    public double Height { get; init; } = 1.2;

    /// <summary>The highest ledge that it can climb or drop, and the highest thing that it can drive over.</summary>
    public double MaxStep { get; init; } = 0.2;

    /// <summary>The tallest soft growth that it pushes through. Null, or anything lower, means its highest step.</summary>
    public double? MaxVegetation { get; init; }

    /// <summary>How far its box keeps from every hazard.</summary>
    public double Margin { get; init; } = 0.25;

    /// <summary>The classes that it may stand on; null leaves them to the model.</summary>
    public IReadOnlyList<int>? Drivable { get; init; }

    public static bool IsGroundOrWater(int pointClass) => pointClass == PointClasses.Water || GroundClasses.Contains(pointClass);

    /// <summary>A turning radius belongs to a route's request and not here, since no graph depends on it.</summary>
    public static double RequireTurnRadius(double metres)
    {
        Limits.Require("turnRadius", metres, 0, 500, "metres");
        return metres;
    }

    /// <summary>In metres.</summary>
    public double TallestGrowth() => Math.Max(MaxStep, MaxVegetation ?? 0);

    public void Validate()
    {
        Limits.Require("maxForwardTilt", MaxForwardTilt, 0, 90, "degrees");
        Limits.Require("maxLateralTilt", MaxLateralTilt, 0, 90, "degrees");
        Limits.Require("width", Width, 0.05, 30, "metres");
        Limits.Require("length", Length, 0.05, 30, "metres");
        Limits.Require("height", Height, 0.05, 30, "metres");
        Limits.Require("maxStep", MaxStep, 0, 5, "metres");
        Limits.Require("maxVegetation", MaxVegetation, 0, 30, "metres");
        Limits.Require("margin", Margin, 0, 20, "metres");
        foreach (var pointClass in Drivable ?? [])
            Limits.Require("drivable", pointClass, 0, 255);
    }

    /// <summary>All of it that a model's graph depends on.</summary>
    internal string Identity(GraphModel model)
    {
        var classes = string.Join(',', (Drivable ?? (model == GraphModel.Points ? [-1] : GroundClasses)).Distinct().Order());
        var limits = string.Create(CultureInfo.InvariantCulture, $"tilt={MaxForwardTilt},{MaxLateralTilt} on={classes}");
        var growth = MaxVegetation > MaxStep ? string.Create(CultureInfo.InvariantCulture, $" growth={MaxVegetation}") : "";
        return model == GraphModel.Points
            ? limits
            : string.Create(CultureInfo.InvariantCulture, $"{limits} box={Width},{Length},{Height},{MaxStep},{Margin}{growth}");
    }
}
