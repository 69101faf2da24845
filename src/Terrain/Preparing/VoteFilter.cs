using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.PointsModel;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Preparing;

/// <summary>Gives each unclassified point the commonest class of the labelled points nearest to it.</summary>
public sealed class VoteFilter(int neighbours, double metres) : Filter
{
    private readonly long reach = Point.Millimetres(metres);

    public override FormattableString Identity => $"{neighbours} {reach}";

    public override string? WarningFor(SurveyManifest input) => input.Classes.Where(ClassRules.Voters.Contains).ToList() switch
    {
        [] => "No point is labelled, so `vote` changed nothing.",
        var voters when voters.All(Vehicle.IsGroundOrWater) =>
            "No obstacle is labelled, so `vote` made ground or water of unclassified trees, walls and other objects.",
        _ => null,
    };

    public override PointRule RuleFor(FilterTile tile, Func<BlobReader> conclusion)
    {
        var (square, reader) = (tile.Square, tile.Reader);
        var halo = reader.Survey.AffordableHalo(square, (int)reach);
        var (tree, unlabelled) = Load(tile, halo);
        var (search, votes) = (new ExactSearch(tree, neighbours), new int[neighbours]);
        Dictionary<LocalPoint, int> winners = [];
        List<OpenNeighbourhood> open = [];
        foreach (var point in unlabelled.Span)
        {
            tile.Cancellation.ThrowIfCancellationRequested();
            var centre = point.TaggedWithClass();
            var slots = search.Find(centre, reach * reach);
            var searched = slots.Length == neighbours ? tree.Slots[slots[^1]].SquaredDistanceTo(centre) : reach * reach;
            var rim = point.DistanceToRim(square, halo);
            if (searched > rim * rim)
            {
                open.Add(new(open.Count, point.In(square), neighbours, reach * reach));
                foreach (var slot in slots)
                    open[^1].Offer(tree.Points[slot].In(square));
                continue;
            }
            for (var rank = 0; rank < slots.Length; rank++)
                votes[rank] = tree.Points[slots[rank]].Class;
            winners[point] = Winner(votes.AsSpan(0, slots.Length)) ?? point.Class;
        }

        DistantNeighbours.Complete(open, square.Box.Grown(halo), reader, ClassRules.Voters);
        foreach (var each in open)
            winners[each.Centre.From(square)] = Winner([.. each.Points.Select(voter => voter.Class)]) ?? each.Centre.Class;
        return point => ClassRules.IsUnlabelled(point.Class) ? point with { Class = winners[point] } : point;
    }

    private static (KdTree Voters, Buffer<LocalPoint> Unlabelled) Load(FilterTile tile, int halo)
    {
        var (voters, unlabelled, tree) = (new Buffer<LocalPoint>(), new Buffer<LocalPoint>(), new KdTree());
        var own = new Square(0, 0, tile.Square.Level).Box;
        tile.Reader.ReadDistinct(tile.Square.Box.Grown(halo), tile.Square, points =>
        {
            foreach (var point in points)
            {
                if (ClassRules.Voters.Contains(point.Class))
                    voters.Add(point);
                else if (ClassRules.IsUnlabelled(point.Class) && own.Contains(point.X, point.Y))
                    unlabelled.Add(point);
            }
        });
        tree.Build(voters.Span);
        return (tree, unlabelled);
    }

    /// <summary>Votes come nearest first, and so a tie goes to the class with the nearest voter.</summary>
    private static int? Winner(ReadOnlySpan<int> votes)
    {
        (int? Class, int Count) best = default;
        foreach (var vote in votes)
        {
            if (vote == best.Class)
                continue;
            var count = votes.Count(vote);
            if (count > best.Count)
                best = (vote, count);
        }
        return best.Class;
    }
}
