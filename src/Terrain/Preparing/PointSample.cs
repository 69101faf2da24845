using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Preparing;

/// <summary>The positions with the lowest hashes: a fair sample, whatever the order of the points and their copies.</summary>
internal sealed class PointSample
{
    private const int Size = 4096;

    private readonly List<(ulong Rank, Point Point)> chosen = [];
    private ulong worstRank = ulong.MaxValue;

    public void Offer(Point point)
    {
        var rank = Hashing.Position(point);
        if (rank > worstRank)
            return;
        chosen.Add((rank, point with { Class = 0 }));
        if (chosen.Count == 3 * Size)
            Trim();
    }

    public Point[] ToArray()
    {
        Trim();
        return [.. chosen.Select(entry => entry.Point)];
    }

    private void Trim()
    {
        var lowest = chosen.Distinct().Order().Take(Size).ToList();
        chosen.Clear();
        chosen.AddRange(lowest);
        if (chosen.Count == Size)
            worstRank = chosen[^1].Rank;
    }
}
