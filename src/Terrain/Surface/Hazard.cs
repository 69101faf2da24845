using System.Text.Json.Serialization;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>What keeps a vehicle out. Tiles store these numbers.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Cause>))]
public enum Cause
{
    [JsonStringEnumMemberName("obstacle")] Obstacle = 0,
    [JsonStringEnumMemberName("water")] Water = 1,
    [JsonStringEnumMemberName("step")] Step = 2,
    [JsonStringEnumMemberName("no-data")] NoData = 3,
    [JsonStringEnumMemberName("tilt")] Tilt = 4,
    [JsonStringEnumMemberName("keep-out")] KeepOut = 5,
}

/// <summary>A disc in plan that the vehicle's box must keep its margin from, on one storey.</summary>
public readonly record struct Hazard(int X, int Y, int Radius, Storey Storey, Cause Cause) : IPlaced;
