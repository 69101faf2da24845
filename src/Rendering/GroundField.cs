using System.Numerics;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Rendering;

/// <summary>
/// Scattered nodes as a smooth surface: each cell is the weighted mean of the planes of the nodes about it. A value holds the
/// gradients to the east and the north, the height in metres, and the squared sine of the tilt that the vehicle is judged by.
/// </summary>
internal sealed class GroundField
{
    private readonly Raster<Vector4> sums;
    private readonly Raster<float> weights;

    /// <param name="area">From the tile's corner, as the nodes are.</param>
    /// <param name="radius">How many millimetres a node's weight takes to fade.</param>
    public GroundField(IEnumerable<GroundNode> nodes, Box area, int level, double radius)
    {
        (sums, weights) = (new(area, level), new(area, level));
        var reach = (float)Math.Max(radius / sums.Side, 1.1);
        foreach (var node in nodes)
            Spread(node, reach);
    }

    /// <summary>
    /// The value multiplied by its weight, and the weight. That is about one beside a node, and zero far from any.
    /// </summary>
    public (Vector4 Sum, float Weight) this[int column, int row] => (sums[column, row], weights[column, row]);

    public (Vector4 Sum, float Weight) At(double x, double y) =>
        (sums.Sample(x, y, static sum => sum), weights.Sample(x, y, static weight => new(weight)).X);

    private void Spread(in GroundNode node, float reach)
    {
        var place = sums.Locate(node.X, node.Y);
        var (left, bottom, right, top) = sums.Around(place, reach);
        if (left > right || bottom > top)
            return;
        var plane = node.ReferencePlane;
        var gradient = new Vector2((float)plane.Rise(1, 0), (float)plane.Rise(0, 1));
        gradient /= Math.Max(1, gradient.Length() / 2);
        var value = new Vector4(gradient, node.Z / 1000f, (float)node.Steeper.SquaredSine);
        var risePerCell = gradient * (sums.Side / 1000f);
        for (var row = bottom; row <= top; row++)
        {
            for (var column = left; column <= right; column++)
            {
                var offset = new Vector2(column, row) - place;
                var nearness = 1 - offset.LengthSquared() / (reach * reach);
                if (nearness <= 0)
                    continue;
                sums[column, row] += nearness * nearness * (value + Vector4.UnitZ * Vector2.Dot(risePerCell, offset));
                weights[column, row] += nearness * nearness;
            }
        }
    }
}
