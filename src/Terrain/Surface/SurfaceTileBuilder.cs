using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.Surface;

/// <summary>The surface model on one tile: the ground and its hazards, and on them the graph of a vehicle of real size.</summary>
public sealed class SurfaceTileBuilder : ITileBuilder
{
    /// <summary>
    /// Planes and ledges use this many neighbours, however few get an edge. It is enough for a wide plane even if each node is
    /// a single point.
    /// </summary>
    public const int MinNeighbours = GroundPlanes.WidePlanePoints;

    private readonly BlockReader reader;
    private readonly GraphKeys keys;
    private readonly SurfaceRules rules;
    private readonly SurfacePoints points;
    private readonly GroundMap ground;
    private readonly Neighbourhoods neighbourhoods;
    private readonly Gaps gaps;
    private readonly Ledges ledges;
    private readonly Obstacles obstacles;
    private readonly SurfaceEdges edges;
    private readonly Buffer<Hazard> hazards = new();
    private readonly Buffer<int> planeOffsets = new();
    private readonly GroundFormat format = new();
    private readonly BlobWriter blob = new();

    public SurfaceTileBuilder(ScatteredSurvey survey, GraphKeys keys, GraphSettings settings, ClassTable classes, double spacing)
    {
        (reader, this.keys, rules) = (new(survey) { MarksEarlyReturns = true }, keys, new(settings));
        (points, ground) = (new(reader, rules, classes), new(rules));
        (gaps, ledges, obstacles) = (new(rules, classes, spacing), new(rules), new(rules, classes, spacing));
        neighbourhoods = new(Math.Max(settings.Neighbours!.Value, MinNeighbours), rules.SafetyDistance);
        edges = new(rules, settings.Neighbours.Value);
    }

    public void Build(int number, Square tile, TileDraft draft, CancellationToken cancellation)
    {
        points.Load(tile);
        ground.NodeGrid.Fill(points.Nodes, rules.GridLevel);
        neighbourhoods.Find(ground.Nodes, cancellation);
        FindHazards(tile, cancellation);
        draft.Begin(tile);
        edges.Connect(ground, neighbourhoods, draft, cancellation);
        format.Write(blob, tile, ground, rules).Save(reader.Survey.Store, keys.Ground(number));
    }

    private void FindHazards(Square tile, CancellationToken cancellation)
    {
        var sources = new Square(0, 0, tile.Level).Box.Grown(rules.HazardSourceReach);
        var fitted = sources.Grown(rules.SolidSpread + rules.MaxHazardRadius + 1);
        obstacles.Load(points.Echoes);
        hazards.Clear();
        planeOffsets.Resize(ground.Nodes.Length);
        for (var index = 0; index < ground.Nodes.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var node = ground.Nodes[index];
            var neighbours = neighbourhoods.Of(index, MinNeighbours);
            if (fitted.Contains(node.X, node.Y))
                planeOffsets[index] = GroundPlanes.Fit(ground, index, neighbours, rules.Body);
            if (sources.Contains(node.X, node.Y))
                gaps.Find(ground, index, neighbours, obstacles.Echoes, hazards);
        }
        ledges.Find(ground.Nodes, sources, neighbourhoods, hazards);
        obstacles.Find(ground, sources, planeOffsets.Span, hazards, cancellation);
        ground.HazardGrid.Fill(hazards.Span, rules.GridLevel);
    }
}
