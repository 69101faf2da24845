using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Driving;

/// <summary>A route as a model has refined it, before its final check.</summary>
internal interface IRoute
{
    /// <summary>Each with the number of the user's stops that it stands for.</summary>
    IEnumerable<(Point At, int Stops)> Waypoints { get; }

    /// <summary>The final check. It returns the legs with all their figures.</summary>
    /// <exception cref="InvalidOperationException">A promise is broken. No such route may reach a vehicle.</exception>
    List<Leg> Check();
}

/// <param name="IsOptimal">Whether it comes from the best path on the graph. Curves make no such claim.</param>
/// <param name="NoCurve">What ends the route early, where it has to be steered and no curve fits.</param>
internal sealed record RefinedRoute(IRoute Route, bool IsOptimal, Obstruction? NoCurve = null);
