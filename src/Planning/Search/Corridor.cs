using NavCluster.Planning.Paging;

namespace NavCluster.Planning.Search;

/// <summary>The patches on and beside a way through the coarse graph.</summary>
internal sealed class Corridor(PagedGraph graph)
{
    private readonly bool[]?[] patchesOfTile = new bool[]?[graph.Layout.Count];
    private List<HubId> rim = [];

    public bool[]? PatchesOf(int tile) => patchesOfTile[tile];

    public bool Includes(int tile, int patch) => patchesOfTile[tile]?[patch] == true;

    public void Add(HubId hub)
    {
        var outline = graph.Outlines[hub.Tile];
        // No patch beyond the last hub is connected to a border, so none can be asked about.
        var patches = patchesOfTile[hub.Tile] ??= new bool[outline.Hubs[^1].Patch + 1];
        ref var included = ref patches[outline.Hubs[hub.Index].Patch];
        if (!included)
            rim.Add(hub);
        included = true;
    }

    /// <summary>Adds the neighbours of the patches that were added last.</summary>
    public void Widen()
    {
        var (inner, neighbours) = (rim, new List<HubId>());
        rim = [];
        foreach (var hub in inner)
        {
            graph.NeighboursOf(hub, neighbours);
            neighbours.ForEach(Add);
        }
    }
}
