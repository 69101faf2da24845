using NavCluster.Planning.Paging;
using NavCluster.Surveys.Text;

namespace NavCluster.Planning.Search;

/// <summary>A node for each stop, and the path from each to the next.</summary>
internal sealed record Itinerary(Candidate[] Ends, List<GraphPath> Paths)
{
    /// <summary>A candidate that adds more vertices than this to a dead end is taken to lead out of it.</summary>
    private const int MaxAdded = 4096;

    /// <summary>In which the vehicle arrives at the last end; null if it has not moved.</summary>
    public int? Sense => Paths.FindLast(path => path.Vertices.Count > 1)?.Vertices[^1].Sense;

    /// <summary>
    /// Joins the best candidates that can be joined; null if none can. Each dead end rules out at least one, so this ends.
    /// </summary>
    public static Itinerary? Find(IPathFinder finder, IEnumerable<List<Candidate>> candidates)
    {
        List<List<Candidate>> open = [.. candidates.Select(near => near.ToList())];
        while (Snapper.Connected(open) is { } ends)
        {
            var itinerary = new Itinerary(ends, []);
            if (itinerary.Extend(finder) is not { } deadEnd)
                return itinerary;
            var leg = itinerary.Paths.Count;
            var (shutIn, other) = deadEnd.IsAtStart ? (leg, leg + 1) : (leg + 1, leg);
            RuleOut(deadEnd.Pocket, open[shutIn], ends[shutIn], open[other], isCommitted: shutIn == leg && leg > 0);
        }
        return null;
    }

    /// <param name="own">The candidates of the stop that is shut in.</param>
    /// <param name="isCommitted">Whether the vehicle has arrived there, and so must go on the way that it faces.</param>
    private static void RuleOut(GraphSearch pocket, List<Candidate> own, Candidate tried, List<Candidate> other, bool isCommitted)
    {
        if (other.Exists(candidate => pocket.HasReached(candidate.Node)))
        {
            other.RemoveAll(candidate => !pocket.HasReached(candidate.Node));
            return;
        }

        // In a lane or on a bank, a candidate in the pocket may still get out by setting off the other way.
        var targets = other.Select(candidate => candidate.Node).ToHashSet();
        var inside = own.FindAll(candidate => pocket.HasReached(candidate.Node));
        var shutIn = inside.TakeWhile(candidate => isCommitted || StaysShut(pocket, candidate.Node, targets)).Append(tried);
        own.RemoveAll(shutIn.ToHashSet().Contains);
    }

    private static bool StaysShut(GraphSearch pocket, NodeId start, HashSet<NodeId> targets)
    {
        pocket.StartAt(start);
        for (var added = 0; pocket.MoveNext(); added++)
        {
            if (added > MaxAdded || targets.Contains(pocket.Current.Node))
                return false;
        }
        return true;
    }

    /// <summary>Adds the paths up to the first that does not exist.</summary>
    private DeadEnd? Extend(IPathFinder finder)
    {
        foreach (var (from, to) in Ends.Zip(Ends.Skip(1)))
        {
            var result = finder.Find(from.Node, to.Node, Sense);
            if (result is not GraphPath path)
                return (DeadEnd)result;
            Paths.Add(path);
        }
        return null;
    }
}
