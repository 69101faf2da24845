using System.Security.Cryptography;
using NavCluster.Building;
using NavCluster.Surveys;
using NavCluster.Surveys.Las;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;

namespace NavCluster.Tests;

/// <summary>Runs the steps of a build one after another, on files and a store in memory.</summary>
internal sealed class TestGraph
{
    private readonly Dictionary<string, byte[]> files;

    public TestGraph(
        GraphSettings settings, IEnumerable<byte[]> contents, MemoryStore? store = null, SurveyOptions? options = null)
    {
        Store = store ?? new();
        files = contents.Select((content, number) => ($"part{number}.las", content)).ToDictionary();
        var sources =
            from file in files
            select new SurveySource(file.Key, file.Key, file.Value.Length, Convert.ToHexString(SHA256.HashData(file.Value)));
        Recipe = GraphRecipe.Of([.. sources], options ?? new(), settings);
        Catalog.Register(Recipe);
    }

    public MemoryStore Store { get; }

    public GraphRecipe Recipe { get; }

    public GraphCatalog Catalog => new(Store);

    public GraphSummary Summary => Catalog.Find(Recipe.GraphId)!;

    public List<StageKind> StagesRun { get; } = [];

    public static TestGraph Build(IEnumerable<Point> points, GraphSettings settings, SurveyOptions? survey = null) =>
        new TestGraph(settings, [Las(points)], options: survey).Build();

    public static byte[] Las(IEnumerable<Point> points)
    {
        using var stream = new MemoryStream();
        using (var writer = new LasWriter(stream))
        {
            foreach (var point in points)
            {
                var returns = point.IsEarlyReturn ? 2 : 1;
                writer.Write(point.X / 1000.0, point.Y / 1000.0, point.Z / 1000.0, (byte)point.Class, returnCount: returns);
            }
        }
        return stream.ToArray();
    }

    public GraphBuild NewWorker() => new(Store, Recipe.GraphId, source => new MemoryStream(files[source.Location]));

    public TestGraph Build()
    {
        var worker = NewWorker();
        for (var stage = worker.Advance(null, default); stage is not null; stage = worker.Advance(stage, default))
        {
            StagesRun.Add(stage.Kind);
            for (var step = 0; step < stage.Steps; step++)
                worker.Run(stage.Kind, step, default);
        }
        return this;
    }
}
