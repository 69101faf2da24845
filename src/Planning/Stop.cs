using NavCluster.Errors;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Planning;

/// <summary>A place in the graph's millimetres.</summary>
/// <param name="Name">As the user knows it: <c>from</c>, <c>via 1</c> or <c>to</c>.</param>
public sealed record Stop(string Name, Place Given, long X, long Y, int? Z)
{
    /// <summary>The stop as a message names it: see <see cref="FieldNames"/>.</summary>
    public string Mention => MentionOf(Name);

    public static string MentionOf(string name) =>
        name.Split(' ') is [var field, var number] ? $"`{field}` {number}" : $"`{name}`";

    public double DistanceInPlan(Point point) => double.Hypot(point.X - X, point.Y - Y);
}
