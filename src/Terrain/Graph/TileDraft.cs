using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Graph;

/// <summary>An edge that leaves its tile. The far end has a position but no number yet.</summary>
public readonly record struct BorderEdge(Point From, Point To) : IComparable<BorderEdge>
{
    public BorderEdge Reversed => new(To, From);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash() => Hashing.Edge(Hashing.Position(From), Hashing.Position(To));

    public int CompareTo(BorderEdge other) => From.CompareTo(other.From) is var order and not 0 ? order : To.CompareTo(other.To);
}

/// <summary>What a model makes of one tile: nodes, and edges that still run one way.</summary>
public sealed class TileDraft
{
    private readonly Buffer<LocalPoint> nodes = new();
    private readonly Buffer<int> targets = new(), degrees = new(), normalX = new(), normalY = new(), rooms = new();
    private readonly Buffer<BorderEdge> borderEdges = new();

    public Square Square { get; private set; }

    /// <summary>Each node has a row of this many targets, and at least one vector.</summary>
    public int RowLength { get; private set; }

    public ReadOnlySpan<LocalPoint> Nodes => nodes.Span;

    /// <summary>Each row holds a node's targets, and then -1.</summary>
    public ReadOnlySpan<int> Rows => targets.Span;

    public ReadOnlySpan<int> Degrees => degrees.Span;

    public ReadOnlySpan<int> NormalX => normalX.Span;

    public ReadOnlySpan<int> NormalY => normalY.Span;

    /// <summary>Empty in a model that knows no hazards.</summary>
    public ReadOnlySpan<int> Rooms => rooms.Span;

    public ReadOnlySpan<BorderEdge> BorderEdges => borderEdges.Span;

    public void Begin(Square square)
    {
        Square = square;
        nodes.Clear();
        rooms.Clear();
        borderEdges.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(LocalPoint point) => (uint)(point.X | point.Y) >> (int)Square.Level == 0;

    /// <summary>Nodes should come in an order that keeps neighbours together, which makes the tile small and quick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddNode(LocalPoint point)
    {
        nodes.Add(point);
        return nodes.Count - 1;
    }

    /// <param name="room">Millimetres to the nearest hazard.</param>
    public int AddNode(LocalPoint point, int room)
    {
        rooms.Add(room);
        return AddNode(point);
    }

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

    public void AddBorderEdge(int node, Point to) => borderEdges.Add(new(nodes[node].In(Square), to));
}
