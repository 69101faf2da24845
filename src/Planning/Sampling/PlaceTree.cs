using System.Runtime.InteropServices;

namespace NavCluster.Planning.Sampling;

/// <summary>
/// A k-d tree in plan that grows a place at a time. Places come in random order, which keeps it shallow. Once it has stopped
/// growing, many threads may search it.
/// </summary>
internal sealed class PlaceTree
{
    /// <summary>The root is no one's child, so its number can stand for none.</summary>
    private const int NoChild = 0;

    private readonly List<Node> nodes = [];

    /// <summary>Places are numbered from 0 as they are added.</summary>
    public void Add(long x, long y)
    {
        var tree = CollectionsMarshal.AsSpan(nodes);
        for (var (at, byX) = (0, true); at < tree.Length; byX = !byX)
        {
            ref var node = ref tree[at];
            ref var child = ref (byX ? x < node.X : y < node.Y) ? ref node.Lower : ref node.Upper;
            at = child == NoChild ? child = tree.Length : child;
        }
        nodes.Add(new() { X = x, Y = y });
    }

    /// <summary>The numbers of at most so many places within a radius, nearest first. Ties go to the earlier.</summary>
    public int[] Nearest(long x, long y, int count, double radius = double.PositiveInfinity)
    {
        var query = new Query(CollectionsMarshal.AsSpan(nodes), x, y, stackalloc (double, int)[count], radius * radius);
        if (nodes.Count > 0)
            query.Visit(0, byX: true);
        return query.Numbers();
    }

    private struct Node
    {
        public long X, Y;
        public int Lower, Upper;
    }

    private ref struct Query(ReadOnlySpan<Node> tree, long x, long y, Span<(double Square, int Number)> best, double bound)
    {
        private readonly ReadOnlySpan<Node> tree = tree;
        private readonly Span<(double Square, int Number)> best = best;
        private int found;

        public void Visit(int at, bool byX)
        {
            var node = tree[at];
            double dx = x - node.X, dy = y - node.Y, square = dx * dx + dy * dy, across = byX ? dx : dy;
            if (square <= bound)
                Keep(square, at);
            var (near, far) = across < 0 ? (node.Lower, node.Upper) : (node.Upper, node.Lower);
            if (near != NoChild)
                Visit(near, !byX);
            if (far != NoChild && across * across <= bound)
                Visit(far, !byX);
        }

        public readonly int[] Numbers()
        {
            var numbers = new int[found];
            for (var rank = 0; rank < found; rank++)
                numbers[rank] = best[rank].Number;
            return numbers;
        }

        private void Keep(double square, int number)
        {
            var rank = found;
            while (rank > 0 && Precedes(square, number, best[rank - 1]))
                rank--;
            if (rank == best.Length)
                return;
            found = Math.Min(found + 1, best.Length);
            best[rank..(found - 1)].CopyTo(best[(rank + 1)..]);
            best[rank] = (square, number);
            if (found == best.Length)
                bound = best[^1].Square;
        }

        private static bool Precedes(double square, int number, (double Square, int Number) other) =>
            square < other.Square || (square == other.Square && number < other.Number);
    }
}
