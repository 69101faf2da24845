using System.Text.Json.Serialization;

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

/// <summary>What a hazard stands for, and so what would remove it. Tiles store these numbers.</summary>
public enum HazardKind : byte
{
    /// <summary>Something hard, or not shown to be soft. A vehicle with a higher step drives over it.</summary>
    Solid = 0,

    /// <summary>Soft vegetation, taller than the vehicle pushes through.</summary>
    Growth = 1,

    Ledge = 2,

    /// <summary>A disc as wide as the safety distance that holds no ground. Its cause tells what fills it.</summary>
    Gap = 3,

    Water = 4,
}

/// <summary>A disc in plan that the vehicle's box must keep its margin from, on one storey.</summary>
public readonly record struct Hazard(int X, int Y, int Radius, Storey Storey, Cause Cause, HazardKind Kind) : IOnStorey
{
    /// <summary>The class of the point that it comes from, or of most points in a gap.</summary>
    public byte Class { get; init; }

    /// <summary>In millimetres, of a solid, of growth or of a ledge. 0 where it is not known.</summary>
    public ushort Height { get; init; }

    internal static ushort HeightOf(double millimetres) => (ushort)Math.Clamp(Math.Ceiling(millimetres), 1, ushort.MaxValue);
}
