namespace NavCluster.Planning.Sampling;

/// <summary>The roadmaps of one graph that were used last. Safe for many threads.</summary>
internal sealed class RoadmapCache(long maxBytes = 64 << 20)
{
    private const int MaxRoadmaps = 32;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<Roadmap> roadmaps = [];
    private readonly Lock gate = new();

    /// <summary>Building holds no lock, so that no request waits on another's time limit.</summary>
    public Roadmap? Get(RoadmapRecipe recipe, Func<Roadmap?> build)
    {
        if ((Find(recipe) ?? build()) is not { } roadmap)
            return null;
        if (roadmap.Bytes > maxBytes)
            return roadmap;
        lock (gate)
        {
            roadmaps.RemoveAll(kept => kept.Recipe == recipe);
            roadmaps.Add(roadmap);
            while (roadmaps.Count > MaxRoadmaps || roadmaps.Sum(kept => kept.Bytes) > maxBytes)
                roadmaps.RemoveAt(0);
        }
        return roadmap;
    }

    private Roadmap? Find(RoadmapRecipe recipe)
    {
        lock (gate)
            return roadmaps.Find(kept => kept.Recipe == recipe);
    }
}
