using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Neighbours;

/// <summary>The nearest points to one place, in whole numbers. Ties go to the lower x, y, z and tag.</summary>
internal sealed class ExactSearch(KdTree tree, int wanted)
{
    private readonly int[] slots = new int[wanted];
    private readonly long[] squares = new long[wanted];
    private TaggedPoint place;
    private long reach;
    private int found;

    /// <summary>Slots, nearest first, of points no farther than the root of <paramref name="squaredReach"/>.</summary>
    public ReadOnlySpan<int> Find(TaggedPoint around, long squaredReach = 1L << 59)
    {
        (place, reach, found) = (around, squaredReach, 0);
        if (tree.Count > 0)
            Visit(KdTree.Root);
        return slots.AsSpan(0, found);
    }

    private void Visit(int index)
    {
        ref readonly var node = ref tree.Nodes[index];
        if (node.SquaredDistanceTo(place) > reach)
            return;
        if (node.Children == 0)
        {
            for (var lane = 0; lane < KdTree.LeafSize; lane++)
                Offer(node.AxisOrLeaf * KdTree.LeafSize + lane);
            return;
        }
        var (axis, left) = (node.AxisOrLeaf, tree.Nodes[node.Children]);
        var beyondLeft = TaggedPoint.Along(place, axis) > TaggedPoint.Along(left.High, axis);
        var nearer = node.Children + (beyondLeft ? 1 : 0);
        Visit(nearer);
        Visit(nearer ^ 1);
    }

    private void Offer(int slot)
    {
        var square = tree.Slots[slot].SquaredDistanceTo(place);
        if (square > reach)
            return;
        var at = found;
        for (; at > 0 && Precedes(slot, square, at - 1); at--)
        {
            if (at < wanted)
                (slots[at], squares[at]) = (slots[at - 1], squares[at - 1]);
        }
        if (at < wanted)
            (slots[at], squares[at]) = (slot, square);
        found = Math.Min(found + 1, wanted);
        if (found == wanted)
            reach = squares[^1];
    }

    private bool Precedes(int slot, long square, int rank) =>
        square != squares[rank] ? square < squares[rank] : tree.Slots[slot].Precedes(tree.Slots[slots[rank]]);
}
