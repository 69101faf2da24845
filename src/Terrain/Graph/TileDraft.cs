using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>An edge that leaves its tile. The far end has a position but no number yet.</summary>
internal readonly record struct BorderEdge(NodeKey From, NodeKey To) : IComparable<BorderEdge>
{
    public BorderEdge Reversed => new(To, From);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash() => Hashing.Edge(From.PositionHash(), To.PositionHash());

    public int CompareTo(BorderEdge other) => From.CompareTo(other.From) is var order and not 0 ? order : To.CompareTo(other.To);
}

/// <summary>What a model makes of one tile: nodes, and edges that still run one way.</summary>
public sealed class TileDraft
{
    private readonly Buffer<TaggedPoint> nodes = new();
    private readonly Buffer<int> targets = new(), degrees = new(), normalX = new(), normalY = new(), rooms = new();
    private readonly Buffer<BorderEdge> borderEdges = new();

    public Square Square { get; private set; }

    /// <summary>Each node has a row of this many targets, and at least one vector.</summary>
    public int RowLength { get; private set; }

    /// <summary>Tagged as in <see cref="NodeKey"/>.</summary>
    internal ReadOnlySpan<TaggedPoint> Nodes => nodes.Span;

    /// <summary>Each row holds a node's targets, and then -1.</summary>
    public ReadOnlySpan<int> Rows => targets.Span;

    public ReadOnlySpan<int> Degrees => degrees.Span;

    public ReadOnlySpan<int> NormalX => normalX.Span;

    public ReadOnlySpan<int> NormalY => normalY.Span;

    /// <summary>Empty in a model that knows no hazards.</summary>
    public ReadOnlySpan<int> Rooms => rooms.Span;

    internal ReadOnlySpan<BorderEdge> BorderEdges => borderEdges.Span;

    public void Begin(Square square)
    {
        Square = square;
        nodes.Clear();
        rooms.Clear();
        borderEdges.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int x, int y) => (uint)(x | y) >> (int)Square.Level == 0;

    /// <summary>
    /// Adds a node of the points model. In both models, adding neighbours together makes a tile smaller and quicker to read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddNode(LocalPoint point)
    {
        nodes.Add(point.TaggedWithClass());
        return nodes.Count - 1;
    }

    /// <summary>Adds a node of the surface model.</summary>
    /// <param name="room">Millimetres to the nearest hazard.</param>
    public int AddNode(int x, int y, int z, int passage, int room)
    {
        rooms.Add(room);
        nodes.Add(new(x, y, z, passage));
        return nodes.Count - 1;
    }

    /// <summary>Only the points model has it.</summary>
    public LocalPoint PointOf(int node) => new(nodes[node].X, nodes[node].Y, nodes[node].Z, Class: nodes[node].Tag);

    /// <summary>Only the surface model has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PassageOf(int node) => Nodes[node].Tag;

    /// <summary>Call once all nodes are added.</summary>
    public void AllowEdges(int perNode)
    {
        RowLength = Math.Max(8, perNode);
        targets.Reset(nodes.Count * RowLength, -1);
        degrees.Reset(nodes.Count, 0);
        normalX.Reset(nodes.Count, 0);
        normalY.Reset(nodes.Count, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> RoomForEdges(int node) => targets.Span.Slice(node * RowLength, RowLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetDegree(int node, int degree) => degrees[node] = degree;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetNormal(int node, double x, double y) => SetQuantisedNormal(node, Normal.Quantise(x), Normal.Quantise(y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetQuantisedNormal(int node, int x, int y) => (normalX[node], normalY[node]) = (x, y);

    /// <summary>Adds an edge of the points model to a point in another tile.</summary>
    public void AddBorderEdge(int node, LocalPoint to) => AddBorderEdge(node, NodeKey.Of(to.TaggedWithClass(), Square));

    internal void AddBorderEdge(int node, NodeKey to) => borderEdges.Add(new(NodeKey.Of(nodes[node], Square), to));
}
