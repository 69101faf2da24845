namespace NavCluster.Terrain.Tests.Ground;

/// <summary>How detection compares with the true labels. The two kinds of error are shares of their own true class.</summary>
internal sealed record Errors(double Total, double Kappa, double GroundMissed, double ObjectsTaken)
{
    public static Errors Of(IReadOnlyList<Labelled> points)
    {
        var pairs = points.Zip(Labelled.Detect(points), (point, found) => (Truth: point.IsGround, Found: found)).ToList();
        double Share(bool truth, bool found) => (double)pairs.Count(pair => pair == (truth, found)) / pairs.Count;
        var (missed, taken) = (Share(true, false), Share(false, true));
        var (ground, detected) = (Share(true, true) + missed, Share(true, true) + taken);
        var chance = ground * detected + (1 - ground) * (1 - detected);
        return new(
            Total: missed + taken,
            Kappa: (1 - missed - taken - chance) / (1 - chance),
            GroundMissed: missed / ground,
            ObjectsTaken: taken == 0 ? 0 : taken / (1 - ground));
    }

    public override string ToString() =>
        $"{100 * Total:F2} | {100 * Kappa:F1} | {100 * GroundMissed:F2} | {100 * ObjectsTaken:F2}";
}
