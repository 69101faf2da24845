using System.Runtime.CompilerServices;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>
/// One thread's share of the sample cells, filled while points stream past. A cell that ends up in the survey's sample is never
/// displaced from a share, so the shares together hold all its points.
/// </summary>
internal sealed class SpacingSample(SurveyFrame frame, ClassSet ground)
{
    private const int WithinCell = (1 << SampleCell.Level) - 1;

    private readonly SampleCells chosen = new();
    private readonly Dictionary<SampleCell, Spots> cells = [];

    /// <summary>Of all the points that are not withheld, and not only of the sample.</summary>
    public long[] ClassCounts { get; } = new long[256];

    /// <summary>What <see cref="PointSpacing"/> gives for the scattered survey.</summary>
    public static double? Spacing(IReadOnlyCollection<SpacingSample> shares, bool ofGround)
    {
        var sample = new SampleCells();
        foreach (var cell in shares.SelectMany(share => share.cells.Keys))
            sample.Offer(cell);
        return PointSpacing.Of(sample.ToArray().Select(cell =>
        {
            var whole = new CellSpots();
            foreach (var part in shares.Select(share => share.cells.GetValueOrDefault(cell)).OfType<Spots>())
            {
                whole.Add(part.Ground);
                if (!ofGround)
                    whole.Add(part.Rest);
            }
            return whole;
        }));
    }

    /// <summary>Converts the batch to metres in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PointBatch batch)
    {
        frame.ToMetres(batch.X.AsSpan(0, batch.Count), batch.Y.AsSpan(0, batch.Count), []);
        for (var i = 0; i < batch.Count; i++)
        {
            if (batch.Withheld[i])
                continue;
            ClassCounts[batch.Class[i]]++;
            var (x, y) = (Point.Millimetres(batch.X[i]), Point.Millimetres(batch.Y[i]));
            var cell = new SampleCell(x >> SampleCell.Level, y >> SampleCell.Level);
            if (chosen.Admits(cell) && SpotsOf(cell) is var spots)
                (ground.Contains(batch.Class[i]) ? spots.Ground : spots.Rest).Add((int)x & WithinCell, (int)y & WithinCell);
        }
    }

    private Spots SpotsOf(SampleCell cell)
    {
        if (cells.TryGetValue(cell, out var spots))
            return spots;
        chosen.Offer(cell);
        foreach (var displaced in cells.Keys.Where(each => !chosen.Admits(each)).ToList())
            cells.Remove(displaced);
        return cells[cell] = new(new(), new());
    }

    private sealed record Spots(CellSpots Ground, CellSpots Rest);
}
