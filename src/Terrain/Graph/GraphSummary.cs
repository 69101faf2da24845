namespace NavCluster.Terrain.Graph;

/// <summary>A finished graph, as users see it.</summary>
/// <param name="Edges">Counts each mirrored pair once.</param>
/// <param name="Fingerprint">A hash of node positions and edges, and of nothing else.</param>
public sealed record GraphSummary(string Id, long Nodes, long Edges, int Tiles, string Fingerprint)
{
    /// <summary>Whether the graph was found already built.</summary>
    public bool Reused { get; init; }

    /// <summary>The settings with every derived value filled in.</summary>
    public GraphSettings Settings { get; init; } = new();

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
