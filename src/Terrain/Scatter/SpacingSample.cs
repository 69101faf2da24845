using System.Runtime.CompilerServices;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>
/// One thread's share of the sample cells, filled while points stream past. A cell that ends up in the survey's sample is never
/// displaced from a share, so the shares together hold all its points.
/// </summary>
public sealed class SpacingSample(SurveyFrame frame, ClassSet ground)
{
    private const int WithinCell = (1 << SampleCell.Level) - 1;

    private readonly SampleCells chosen = new();
    private readonly Dictionary<SampleCell, Spots> cells = [];

    /// <summary>How many points of each class were left out for being withheld.</summary>
    public long[] Withheld { get; } = new long[PointClasses.Count];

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
        if (!batch.Withheld.AsSpan(0, batch.Count).Contains(true) && MissesSample(batch))
            return;
        var (previous, spots) = (default(SampleCell), default(Spots));
        for (var i = 0; i < batch.Count; i++)
        {
            if (batch.Withheld[i])
            {
                Withheld[batch.Class[i]]++;
                continue;
            }
            var (x, y) = (Point.Millimetres(batch.X[i]), Point.Millimetres(batch.Y[i]));
            var cell = new SampleCell(x >> SampleCell.Level, y >> SampleCell.Level);
            if (!chosen.Admits(cell))
                continue;
            if (spots is null || cell != previous)
                (previous, spots) = (cell, SpotsOf(cell));
            (ground.Contains(batch.Class[i]) ? spots.Ground : spots.Rest).Add((int)x & WithinCell, (int)y & WithinCell);
        }
    }

    /// <summary>
    /// Whether a batch lies outside every sample cell, as most batches of a large survey do. One that spans more cells than it
    /// has points is not tested.
    /// </summary>
    private bool MissesSample(PointBatch batch)
    {
        (long First, long Last) CellsAlong(double[] metres)
        {
            var (min, max) = PointBatch.RangeOf(metres.AsSpan(0, batch.Count));
            return (Point.Millimetres(min) >> SampleCell.Level, Point.Millimetres(max) >> SampleCell.Level);
        }

        var ((west, east), (south, north)) = (CellsAlong(batch.X), CellsAlong(batch.Y));
        if ((east - west + 1.0) * (north - south + 1.0) > batch.Count)
            return false;
        for (var row = south; row <= north; row++)
        {
            for (var column = west; column <= east; column++)
            {
                if (chosen.Admits(new(column, row)))
                    return false;
            }
        }
        return true;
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
