namespace NavCluster.Terrain.Surface;

/// <summary>
/// A straight ledge between two smooth sides. Somewhere along its line, nodes of each side come close to it, so it can be shown
/// to be sheer even where nodes are metres apart. Lengths are millimetres.
/// </summary>
/// <param name="Room">The width of the strip between the sides. A ramp would have to fit in it.</param>
/// <param name="X">With <paramref name="Y"/>, from the low node to the nearest place on its line.</param>
internal readonly record struct SharpLedge(double Height, double Room, double X, double Y, (float X, float Y) Along)
{
    /// <summary>
    /// The heights of the sides must differ by this many standard deviations of the fit. Found by trial on surveys.
    /// </summary>
    private const double Contrast = 6;

    /// <summary>In millimetres: no ledge is quite straight, so the sides may overlap by this much in plan.</summary>
    private const double MaxOverlap = 300;

    /// <summary>How often the nodes are sorted into sides and the sides fitted again.</summary>
    private const int Rounds = 3;

    /// <summary>Sorts the nodes about a low one into two sides by their heights, and looks for a line that parts them.</summary>
    /// <param name="slope">A first guess at the slope that both sides share.</param>
    /// <param name="height">A first guess at the height of the ledge.</param>
    public static SharpLedge? Find(
        ReadOnlySpan<GroundNode> nodes, in GroundNode low, ReadOnlySpan<int> neighbours, Slope slope, double height)
    {
        var (isHigh, divide, scatter) = (0u, height / 2, 0.0);
        for (var round = 0; round < Rounds; round++)
        {
            PlaneSums lower = default, upper = default;
            lower.Add(0, 0, 0, 1);
            isHigh = 0;
            for (var rank = 0; rank < neighbours.Length; rank++)
            {
                ref readonly var node = ref nodes[neighbours[rank]];
                double dx = node.X - low.X, dy = node.Y - low.Y, dz = node.Z - low.Z;
                var isAbove = dz - slope.Rise(dx, dy) > divide;
                isHigh |= (isAbove ? 1u : 0) << rank;
                (isAbove ? ref upper : ref lower).Add(dx, dy, dz, 1);
            }
            if (Math.Min(lower.Weight, upper.Weight) < LedgeFit.MinOnASide
                || lower.Moments + upper.Moments is not { Determinant: > 0 } within)
            {
                return null;
            }
            var (east, north) = within.Gradient;
            slope = Slope.Of(east, north);
            (height, divide) = (upper.Height(slope) - lower.Height(slope), (upper.Height(slope) + lower.Height(slope)) / 2);
            scatter = Math.Sqrt(Math.Max(0, within.ZZ - east * within.XZ - north * within.YZ) / (neighbours.Length + 1));
        }
        return height > Contrast * scatter ? Part(nodes, low, neighbours, isHigh, height) : null;
    }

    /// <summary>Finds the direction in which the sides are farthest apart.</summary>
    private static SharpLedge? Part(
        ReadOnlySpan<GroundNode> nodes, in GroundNode low, ReadOnlySpan<int> neighbours, uint isHigh, double height)
    {
        var (best, widest) = (default(SharpLedge?), -MaxOverlap);
        for (var direction = 0; direction < 2 * Headings.Sectors; direction++)
        {
            var (x, y) = Headings.Direction(direction % Headings.Sectors * 2);
            (x, y) = direction < Headings.Sectors ? (x, y) : (-x, -y);
            var (lastLow, firstHigh) = (0.0, double.PositiveInfinity);
            for (var rank = 0; rank < neighbours.Length; rank++)
            {
                double across = x * (nodes[neighbours[rank]].X - low.X) + y * (nodes[neighbours[rank]].Y - low.Y);
                if ((isHigh >> rank & 1) != 0)
                    firstHigh = double.MinNative(firstHigh, across);
                else
                    lastLow = double.MaxNative(lastLow, across);
            }
            if (firstHigh - lastLow > widest)
            {
                var middle = (firstHigh + lastLow) / 2;
                widest = firstHigh - lastLow;
                best = new(height, Math.Max(0, widest), x * middle, y * middle, (-y, x));
            }
        }
        return best;
    }
}
