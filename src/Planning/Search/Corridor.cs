using NavCluster.Planning.Paging;

namespace NavCluster.Planning.Search;

/// <summary>The patches on and beside a path through the coarse graph.</summary>
internal sealed class Corridor
{
    private readonly PagedGraph graph;
    private readonly bool[]?[] patchesOfTile;
    private readonly List<int> tiles = [];
    private List<HubId> rim = [];

    private Corridor(PagedGraph graph, List<HubId> path)
    {
        (this.graph, patchesOfTile) = (graph, new bool[]?[graph.Layout.Count]);
        path.ForEach(Add);
    }

    public IReadOnlyList<int> Tiles => tiles;

    /// <summary>
    /// Searches the coarse graph. Null where that is no help: the ends lie on an island within one tile, or zones bar every path.
    /// </summary>
    /// <param name="avoiding">Null to pass through zones.</param>
    public static Corridor? Sketch(
        PagedGraph graph, EdgeRules? avoiding, NodeId start, NodeId goal, CancellationToken cancellation)
    {
        if (graph.HubOf(start) is not { } first || graph.HubOf(goal) is not { } last)
            return null;
        var ahead = graph.PrefetchOutlines(graph.Position(start), graph.Position(goal), cancellation);
        try
        {
            return new CoarseSearch(graph, avoiding, cancellation).Find(first, last) is { } path ? new(graph, path) : null;
        }
        finally
        {
            ahead.Stop();
        }
    }

    /// <summary>Whether each patch is included; those beyond the end are not.</summary>
    public bool[] PatchesOf(int tile) => patchesOfTile[tile] ?? [];

    public bool Includes(int tile, int patch) => patchesOfTile[tile]?[patch] == true;

    private void Add(HubId hub)
    {
        var outline = graph.Outlines[hub.Tile];
        if (patchesOfTile[hub.Tile] is null)
            tiles.Add(hub.Tile);
        // No patch beyond the last hub is connected to a border, so none can be included.
        var patches = patchesOfTile[hub.Tile] ??= new bool[outline.Hubs[^1].Patch + 1];
        ref var included = ref patches[outline.Hubs[hub.Index].Patch];
        if (!included)
            rim.Add(hub);
        included = true;
    }

    /// <summary>Each ring adds the neighbours of the patches that were added last.</summary>
    public void Widen(int rings)
    {
        List<HubId> neighbours = [];
        for (var ring = 0; ring < rings; ring++)
        {
            (var inner, rim) = (rim, []);
            foreach (var hub in inner)
            {
                graph.NeighboursOf(hub, neighbours);
                neighbours.ForEach(Add);
            }
        }
    }
}
