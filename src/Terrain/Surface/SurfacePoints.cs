using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Surface;

/// <summary>Loads a tile's points, and parts them into nodes of drivable ground and everything else.</summary>
internal sealed class SurfacePoints(BlockReader reader, SurfaceRules rules)
{
    /// <summary>
    /// Points of a cell with a larger gap in height between them make separate nodes, so that a ledge stays sharp.
    /// </summary>
    private const int LayerGap = 120;

    private static readonly ClassSet Ignored = new([PointClasses.LowNoise, PointClasses.Overlap, PointClasses.HighNoise]);

    private readonly ClassSet drivable = new(rules.Vehicle.Drivable ?? Vehicle.GroundClasses);
    private readonly DistinctPoints loaded = new();
    private readonly Buffer<LocalPoint> ground = new(), others = new();
    private readonly Buffer<GroundNode> nodes = new();
    private readonly Grid<LocalPoint> groundGrid = new();
    private readonly Buffer<(long Cell, int Z, int Point)> order = new();

    /// <summary>Neither drivable nor ignored.</summary>
    public Grid<LocalPoint> Others { get; } = new();

    /// <summary>Two nodes come in the same order in every tile that holds both.</summary>
    public ReadOnlySpan<GroundNode> Nodes => nodes.Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Square tile)
    {
        var area = tile.Box.Grown(rules.Halo);
        loaded.Clear((int)reader.Survey.EstimatePoints(area));
        reader.Read(area, tile, loaded.Add);
        ground.Clear();
        others.Clear();
        foreach (var point in loaded.Span)
        {
            if (drivable.Contains(point.Class))
                ground.Add(point);
            else if (!Ignored.Contains(point.Class))
                others.Add(point);
        }
        Others.Fill(others.Span, rules.GridLevel);
        groundGrid.Fill(ground.Span, rules.GridLevel);

        nodes.Clear();
        for (var cell = 0; cell < groundGrid.Cells; cell++)
            Gather(groundGrid.InCell(cell));
    }

    /// <summary>Makes nodes of the points in one cell of the grid, which holds several of the small cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<LocalPoint> points)
    {
        var sorted = order.Resize(points.Length);
        for (var i = 0; i < points.Length; i++)
            sorted[i] = (((long)(points[i].Y >> rules.CellLevel) << 32) + (points[i].X >> rules.CellLevel), points[i].Z, i);
        sorted.Sort();

        for (int start = 0, end; start < sorted.Length; start = end)
        {
            // Sums count from the cell's corner, so that rounding does not depend on where the tile's is.
            var first = points[sorted[start].Point];
            var (west, south) = (first.X >> rules.CellLevel << rules.CellLevel, first.Y >> rules.CellLevel << rules.CellLevel);
            long x = 0, y = 0, z = 0, decks = 0;
            end = start;
            do
            {
                var point = points[sorted[end++].Point];
                (x, y, z) = (x + point.X - west, y + point.Y - south, z + point.Z - first.Z);
                decks += point.Class == PointClasses.BridgeDeck ? 1 : 0;
            }
            while (end < sorted.Length && sorted[end].Cell == sorted[start].Cell
                && sorted[end].Z - sorted[end - 1].Z <= LayerGap);

            var count = end - start;
            var (meanX, meanY, meanZ) = (west + (int)(x / count), south + (int)(y / count), first.Z + (int)(z / count));
            nodes.Add(new(meanX, meanY, meanZ, IsDeck: 2 * decks > count) { Points = count });
        }
    }
}
