using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>A place on the ground, in the graph's millimetres.</summary>
public readonly record struct Pose(long X, long Y, Storey Storey)
{
    public Point Point => new(X, Y, Storey.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double X, double Y) Toward(Pose other) => (other.X - X, other.Y - Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceInPlan(Pose other) =>
        Math.Sqrt((double)(other.X - X) * (other.X - X) + (double)(other.Y - Y) * (other.Y - Y));
}

public readonly record struct Obstruction(Cause Cause, Point At);

/// <summary>A straight stretch of a route, over the ground. Lengths are millimetres.</summary>
public readonly record struct Leg(Point From, Point To, double Length, Tilt Tilt)
{
    public double Climb { get; init; }

    /// <summary>From the vehicle's box to the nearest hazard. Null in the points model, which knows neither.</summary>
    public double? Clearance { get; init; }

    /// <summary>The part of the length with no ground node under the vehicle.</summary>
    public double Unseen { get; init; }

    /// <summary>The length, weighted by the user's costs.</summary>
    public double Cost { get; init; }

    /// <summary>What makes the leg undrivable. If it is set, the other figures are meaningless.</summary>
    public Obstruction? Obstruction { get; init; }

    public bool IsDrivable => Obstruction is null;
}
