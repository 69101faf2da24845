using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Steering;

/// <summary>Makes chains longer by curves that pass their tests.</summary>
internal sealed class CurveExtender(Guide guide, CurveWalk walk)
{
    /// <summary>What stopped the last curve that was refused.</summary>
    public Obstruction? LastObstruction { get; private set; }

    public CurveChain Start(CarState state) => new(state, 0, 0, [guide[0]], null);

    /// <summary>The vehicle may have any heading at the route's two ends.</summary>
    /// <param name="corner">The last that is passed on arrival.</param>
    public IEnumerable<Curve> Curves(CurveChain from, CarState to, int corner)
    {
        var curves = corner == guide.Last
            ? Dubins.ToPlace(from.State, to.X, to.Y, walk.Radius)
            : Dubins.Between(from.State, to, walk.Radius);
        if (from.Before is null && corner != guide.Last)
            curves = curves.Concat(Dubins.FromPlace(from.State.X, from.State.Y, to, walk.Radius));
        return curves.Where(curve => curve.Length >= walk.Spacing);
    }

    /// <summary>Null if the curve cannot be driven.</summary>
    /// <param name="corner">The last that is passed at the curve's end.</param>
    public CurveChain? Extend(CurveChain from, Curve curve, int corner)
    {
        var (corners, cost, obstruction) = walk.Run(from.Pose, curve, opens: from.Before is null, closes: corner == guide.Last);
        LastObstruction = obstruction ?? LastObstruction;
        if (obstruction is not null)
            return null;
        if (corner > from.Passed)
        {
            // Under a bridge is not on it.
            if (!corners[^1].Pose.Storey.Meets(guide[corner].Pose.Storey))
                return null;
            corners[^1] = corners[^1] with { Stops = guide[corner].Stops };
        }
        return new(curve.End, corner, from.Cost + cost, corners, from);
    }

    /// <summary>By the shortest curve, if that can be driven.</summary>
    public CurveChain? Shoot(CurveChain from, CarState to, int corner) =>
        Curves(from, to, corner).MinBy(curve => curve.Length) is { } shortest ? Extend(from, shortest, corner) : null;
}
