using NavCluster.Planning.Paging;
using NavCluster.Terrain.Graph;

namespace NavCluster.Planning.Search;

/// <summary>
/// Every threshold by which <c>auto</c>, a matrix and a track choose their search. They trade speed against the length of a
/// path, and never decide what is drivable.
/// </summary>
/// <param name="SmallGraph">
/// In nodes. An exact search of a graph this small is quick whatever the trip. The budgets on larger graphs are shares of it.
/// </param>
internal sealed record SearchThresholds(long SmallGraph = 400_000)
{
    /// <summary>
    /// Edges zigzag, so even an open path is longer than its line by about these factors. A heuristic that is inflated by them
    /// settles far fewer vertices. The surface model's nodes have more edges, so its paths are straighter.
    /// </summary>
    public const double PointsInflation = 1.1, SurfaceInflation = 1.07;

    /// <summary>In vertices. A matrix grows no tree that is expected to be larger, and stops one at twice the size.</summary>
    public const long LargestTree = 2_000_000;

    /// <summary>In cells of the coarse graph: a track whose ends are farther apart searches in a corridor.</summary>
    public const int FarCells = 32;

    /// <summary>In cells of the coarse graph: how far a track's ends may move before its corridor is sketched again.</summary>
    public const int DriftCells = 2;

    /// <summary>The share by which a tracked path may exceed its lower bound before a new tree is grown.</summary>
    public const double TrackTolerance = 0.005;

    /// <summary>In vertices: how far a vehicle searches to rejoin its track's path before a new tree is grown.</summary>
    public const int MaxJoiningVertices = 3000;

    /// <summary>In bytes: a track's tree stops growing at this size.</summary>
    public const long MaxTreeBytes = 128 << 20;

    /// <summary>If a change cuts off more than one vertex in this many, a new tree is cheaper than a repair.</summary>
    public const int VerticesPerCut = 3;

    private const int NodesPerCell = GraphManifest.NodesAcrossCoarseCell * GraphManifest.NodesAcrossCoarseCell;

    /// <summary>
    /// A* settles an ellipse about the straight line. The square on that line is about this many times as large.
    /// </summary>
    private const int SquarePerEllipse = 5;

    public static SearchThresholds Default { get; } = new();

    /// <summary>Rings of patches that are added to a corridor before each try. Most paths fit the first.</summary>
    public static IReadOnlyList<int> CorridorRings { get; } = [1, 4, 16];

    /// <summary>The same for a track, whose ends will move, and for a partial route, which has only one try.</summary>
    public static IReadOnlyList<int> WideCorridorRings { get; } = [2, 4, 16];

    /// <summary>In vertices: a near trip that needs more is searched in a corridor after all.</summary>
    public long NearBudget => SmallGraph / 4;

    /// <summary>In vertices: where a partial route outside a corridor stops looking for a nearer end.</summary>
    public long ApproachBudget => 2 * SmallGraph;

    /// <summary>In vertices: how long the search of a very near trip stays exact.</summary>
    private long VeryNearBudget => SmallGraph / 8;

    /// <summary>In nodes of the square on a partial route's line: beyond this, it needs a corridor.</summary>
    private long LargestOpenApproach => SmallGraph / 2;

    /// <summary>Estimates the nodes in a square whose side is the line between two nodes.</summary>
    public static double NodesInSquareOn(PagedGraph graph, NodeId one, NodeId other) =>
        NodesPerCell * Math.Pow(graph.CellsBetween(graph.Position(one), graph.Position(other)), 2);

    public bool IsSmall(PagedGraph graph) => graph.Manifest.Summary.Nodes <= SmallGraph;

    /// <summary>Whether A* is expected to end within <see cref="NearBudget"/>.</summary>
    public bool IsNear(PagedGraph graph, NodeId start, NodeId goal) => ExpectedVertices(graph, start, goal) < NearBudget;

    /// <summary>In vertices. A trip gets an exact search first only if the budget is twice what it is expected to need.</summary>
    public long ExactBudget(PagedGraph graph, NodeId start, NodeId goal) =>
        2 * ExpectedVertices(graph, start, goal) < VeryNearBudget ? VeryNearBudget : 0;

    /// <summary>Whether a partial route is too long to look for without a corridor.</summary>
    public bool IsFarApproach(PagedGraph graph, NodeId start, NodeId target) =>
        !IsSmall(graph) && NodesInSquareOn(graph, start, target) > LargestOpenApproach;

    private static double ExpectedVertices(PagedGraph graph, NodeId start, NodeId goal) =>
        NodesInSquareOn(graph, start, goal) / SquarePerEllipse;
}
