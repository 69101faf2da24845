using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace NavCluster.Terrain.Geometry;

/// <summary>A rectangle in plan, in millimetres. It includes all four sides.</summary>
public readonly record struct Box(long MinX, long MinY, long MaxX, long MaxY)
{
    public static Box Empty { get; } = new(long.MaxValue, long.MaxValue, long.MinValue, long.MinValue);

    [JsonIgnore]
    public bool IsEmpty => MinX > MaxX || MinY > MaxY;

    [JsonIgnore]
    public double Area => IsEmpty ? 0 : (MaxX - MinX + 1.0) * (MaxY - MinY + 1.0);

    public static Box At(long x, long y) => new(x, y, x, y);

    public Box Grown(long margin) => new(MinX - margin, MinY - margin, MaxX + margin, MaxY + margin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box Union(Box other) =>
        new(Math.Min(MinX, other.MinX), Math.Min(MinY, other.MinY), Math.Max(MaxX, other.MaxX), Math.Max(MaxY, other.MaxY));

    public Box Intersection(Box other) =>
        new(Math.Max(MinX, other.MinX), Math.Max(MinY, other.MinY), Math.Min(MaxX, other.MaxX), Math.Min(MaxY, other.MaxY));

    public bool Overlaps(Box other) => MinX <= other.MaxX && other.MinX <= MaxX && MinY <= other.MaxY && other.MinY <= MaxY;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(long x, long y) => x >= MinX && x <= MaxX && y >= MinY && y <= MaxY;

    public bool Contains(Box other) => Contains(other.MinX, other.MinY) && Contains(other.MaxX, other.MaxY);

    public double SquaredDistanceTo(Box other)
    {
        double x = Math.Max(0, Math.Max(MinX - other.MaxX, other.MinX - MaxX));
        double y = Math.Max(0, Math.Max(MinY - other.MaxY, other.MinY - MaxY));
        return x * x + y * y;
    }
}
