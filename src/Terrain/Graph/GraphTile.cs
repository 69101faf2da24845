using System.Runtime.CompilerServices;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>
/// One tile's nodes and inner edges, read in place from the stored bytes. Its outer edges are in <see cref="TileOutline"/>.
/// </summary>
public sealed class GraphTile
{
    private readonly PackedInts x, y, z, tags, normalX, normalY, rooms, first, targets, patchOfNode;
    private readonly PackedInts patchX, patchY, patchZ, islands, patchPairs;

    internal GraphTile(BlobReader blob)
    {
        (Bytes, Square, Totals) = (blob.Length, blob.Value<Square>(), blob.Value<GraphTotals>());
        (x, y, z, tags) = (blob.Packed(), blob.Packed(), blob.Packed(), blob.Packed());
        (normalX, normalY, rooms) = (blob.Packed(), blob.Packed(), blob.Packed());
        (first, targets, patchOfNode) = (blob.Packed(), blob.Packed(), blob.Packed());
        (patchX, patchY, patchZ) = (blob.Packed(), blob.Packed(), blob.Packed());
        (islands, patchPairs) = (blob.Packed(), blob.Packed());
    }

    /// <summary>
    /// An excerpt that holds only the nodes of some patches, and their edges. Any other node reads as belonging to none of
    /// those patches. The patches themselves, and the room of the surface model, are left out.
    /// </summary>
    /// <param name="patches">Whether each is wanted; those beyond the end are not.</param>
    internal GraphTile(GraphTile whole, ReadOnlySpan<bool> patches)
    {
        var (nodes, edges) = whole.BlocksOf(patches);
        (Square, Totals) = (whole.Square, whole.Totals);
        (x, y, z) = (whole.x.Excerpt(nodes), whole.y.Excerpt(nodes), whole.z.Excerpt(nodes));
        (normalX, normalY) = (whole.normalX.Excerpt(nodes), whole.normalY.Excerpt(nodes));
        (tags, patchOfNode) = (whole.tags.Excerpt(nodes), whole.patchOfNode.Excerpt(nodes));

        // A block's last edges end where the next block's begin. That is the next block's minimum, which is always kept.
        (first, targets) = (whole.first.Excerpt(nodes), whole.targets.Excerpt(edges));
        Bytes = x.End + y.End + z.End + normalX.End + normalY.End + tags.End + first.End + targets.End + patchOfNode.End;
    }

    public Square Square { get; }

    public int Nodes => x.Count;

    public int Patches => islands.Count;

    public int Bytes { get; }

    internal GraphTotals Totals { get; }

    internal int PatchPairs => patchPairs.Count / 2;

    /// <summary>Without the class, which searches do not need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point Position(int node) => new(Square.X + x[node], Square.Y + y[node], z[node], 0);

    /// <summary>The node's LAS class. Only the points model has it.</summary>
    public int ClassOf(int node) => tags[node];

    /// <summary>The node's <see cref="Surface.Passage"/>. Only the surface model has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PassageOf(int node) => tags[node];

    /// <summary>The node's position and LAS class. In the surface model, use <see cref="Position"/>.</summary>
    public Point PointOf(int node) => Position(node) with { Class = ClassOf(node) };

    /// <summary>Tells apart the nodes at one position, in either model.</summary>
    public int TagOf(int node) => tags[node];

    internal NodeKey KeyOf(int node) => new(Square.X + x[node], Square.Y + y[node], z[node], tags[node]);

    /// <summary>Millimetres to the nearest hazard. Only the surface model knows it.</summary>
    public int RoomAt(int node) => rooms[node];

    public Normal NormalOf(int node) => Normal.FromQuantised(normalX[node], normalY[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int End) EdgesOf(int node) => (first[node], first[node + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Target(int edge) => targets[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PatchOf(int node) => patchOfNode[node];

    public void ReadTargets(int firstEdge, Span<int> into) => targets.Read(firstEdge, into);

    public void ReadPatches(int firstNode, Span<int> into) => patchOfNode.Read(firstNode, into);

    /// <summary>Returns how many nodes the block has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Unpack(int block, NodeColumns into)
    {
        var start = block * NodeColumns.Size;
        var count = Math.Min(NodeColumns.Size, Nodes - start);
        x.Read(start, into.X.AsSpan(0, count));
        y.Read(start, into.Y.AsSpan(0, count));
        z.Read(start, into.Z.AsSpan(0, count));
        tags.Read(start, into.Passage.AsSpan(0, count));
        first.Read(start, into.FirstEdge.AsSpan(0, count + 1));
        return count;
    }

    /// <summary>Names the patches that are connected within this tile.</summary>
    public int IslandOf(int patch) => islands[patch];

    /// <summary>The nodes in an area. Packed blocks bound their values, so most are passed over unread.</summary>
    public IEnumerable<int> NodesIn(Box area)
    {
        for (var first = 0; first < Nodes; first += PackedInts.BlockSize)
        {
            var end = area.Overlaps(BoundsOfBlockAt(first)) ? Math.Min(Nodes, first + PackedInts.BlockSize) : first;
            for (var node = first; node < end; node++)
            {
                if (area.Contains(Square.X + x[node], Square.Y + y[node]))
                    yield return node;
            }
        }
    }

    internal Box BoundsOfBlockAt(int node)
    {
        var (west, east) = x.RangeOf(node / PackedInts.BlockSize);
        var (south, north) = y.RangeOf(node / PackedInts.BlockSize);
        return new(Square.X + west, Square.Y + south, Square.X + east, Square.Y + north);
    }

    internal LocalPoint CentreOf(int patch) => new(patchX[patch], patchY[patch], patchZ[patch], 0);

    internal (int One, int Other) PatchPair(int pair) => (patchPairs[2 * pair], patchPairs[2 * pair + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (int X, int Y) PlaceInTile(int node) => (x[node], y[node]);

    /// <summary>Which packed blocks hold the nodes of some patches, and which their edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (bool[] Nodes, bool[] Edges) BlocksOf(ReadOnlySpan<bool> patches)
    {
        const int size = PackedInts.BlockSize;
        var (nodes, edges) = (new bool[Nodes / size + 1], new bool[targets.Count / size + 1]);
        Span<int> buffer = stackalloc int[size];
        for (var start = 0; start < Nodes; start += size)
        {
            var patchOf = buffer[..Math.Min(size, Nodes - start)];
            patchOfNode.Read(start, patchOf);
            foreach (var patch in patchOf)
            {
                if (patch < patches.Length && patches[patch])
                    nodes[start / size] = true;
            }
            if (nodes[start / size])
                edges.AsSpan((first[start] / size)..(first[start + patchOf.Length] / size + 1)).Fill(true);
        }
        return (nodes, edges);
    }
}
