using System.Runtime.CompilerServices;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Surface;

/// <summary>Loads a tile's points, and gathers those of drivable ground into nodes.</summary>
internal sealed class SurfacePoints(BlockReader reader, SurfaceRules rules, ClassTable classes)
{
    /// <summary>
    /// In millimetres: points of a cell with a larger gap in height between them make separate nodes, so that a ledge stays
    /// sharp.
    /// </summary>
    private const int LayerGap = 120;

    private readonly DistinctPoints loaded = new();
    private readonly Buffer<LocalPoint> ground = new();
    private readonly Buffer<Echo> echoes = new();
    private readonly Buffer<GroundNode> nodes = new();
    private readonly Grid<LocalPoint> groundGrid = new();
    private readonly Buffer<(long Cell, int Z, int Point)> order = new();

    /// <summary>All points that are not ignored, including those of the ground.</summary>
    public ReadOnlySpan<Echo> Echoes => echoes.Span;

    /// <summary>Two nodes come in the same order in every tile that holds both.</summary>
    public ReadOnlySpan<GroundNode> Nodes => nodes.Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Square tile)
    {
        var area = tile.Box.Grown(rules.Halo);
        loaded.Clear((int)reader.Survey.EstimatePoints(area));
        reader.Read(area, tile, loaded.Add);
        ground.Clear();
        echoes.Clear();
        foreach (var point in loaded.Span)
        {
            var isGround = classes.IsDrivable(point.Class);
            if (isGround)
                ground.Add(point);
            if (isGround || classes[point.Class] != ClassMeaning.Ignore)
                echoes.Add(new(point.X, point.Y, point.Z, (byte)point.Class, !point.IsEarlyReturn, isGround));
        }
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
                decks += classes[point.Class] == ClassMeaning.Bridge ? 1 : 0;
            }
            while (end < sorted.Length && sorted[end].Cell == sorted[start].Cell
                && sorted[end].Z - sorted[end - 1].Z <= LayerGap);

            var count = end - start;
            var (meanX, meanY, meanZ) = (west + (int)(x / count), south + (int)(y / count), first.Z + (int)(z / count));
            nodes.Add(new(meanX, meanY, meanZ, IsDeck: 2 * decks > count) { Points = count });
        }
    }
}
