using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.PointsModel;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

/// <summary>Statistical outlier removal: drops the points that lie unusually far from their nearest neighbours.</summary>
public sealed class DenoiseFilter(int neighbours, double deviations) : GlobalFilter
{
    public override FormattableString Identity => $"{neighbours} {deviations}";

    public override string WarningFor(SurveyManifest input) =>
        "Denoising also removes thin and sparsely seen obstacles, such as wires, poles and fences.";

    public override void Gather(FilterTile tile, BlobWriter findings)
    {
        var (square, reader) = (tile.Square, tile.Reader);
        var halo = reader.Survey.HaloForNeighbours(square, neighbours + 1);
        var (area, loaded, tree) = (square.Box.Grown(halo), new DistinctPoints(), new KdTree());
        loaded.Clear((int)reader.Survey.EstimatePoints(area));
        reader.Read(area, square, loaded.Add);
        tree.Build(loaded.Span);

        var (points, sums, isolation) = (new Buffer<LocalPoint>(), new Buffer<long>(), new Isolation(tree, neighbours));
        List<OpenNeighbourhood> open = [];
        isolation.Measure(new Square(0, 0, square.Level).Box, Note, tile.Cancellation);
        DistantNeighbours.Complete(open, area, reader);
        foreach (var each in open)
            sums[each.Node] = each.Points.Sum(point => Isolation.Quantise((double)point.SquaredDistanceTo(each.Centre)));

        new BlobWriter().Begin().Array<LocalPoint>(points.Span).Array<long>(sums.Span).Save(reader.Survey.Store, tile.Notes);
        findings.Value(IsolationStatistics.Of(sums.Span));

        void Note(int slot, long sum, float squaredReach)
        {
            var point = tree.Points[slot];
            if (Math.Sqrt(squaredReach) > point.DistanceToRim(square, halo))
            {
                open.Add(new(points.Count, point.In(square), neighbours + 1));
                foreach (var near in isolation.Nearest(slot))
                    open[^1].Offer(near.In(square));
            }
            points.Add(point);
            sums.Add(sum);
        }
    }

    public override void Conclude(IEnumerable<BlobReader> findings, BlobWriter conclusion)
    {
        var survey = findings.Aggregate(default(IsolationStatistics), (all, tile) => all.Plus(tile.Value<IsolationStatistics>()));
        conclusion.Value(survey.Limit(deviations));
    }

    public override PointRule RuleFor(FilterTile tile, Func<BlobReader> conclusion)
    {
        var notes = new BlobReader(tile.Reader.Survey.Store, tile.Notes);
        var (points, sums, limit) = (notes.Array<LocalPoint>(), notes.Array<long>(), conclusion().Value<long>());
        var outliers = points.Where((_, i) => sums[i] > limit).ToHashSet();
        return point => outliers.Contains(point) ? null : point;
    }
}
