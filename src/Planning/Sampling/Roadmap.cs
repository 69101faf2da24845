using NavCluster.Planning.Driving;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Surface;

namespace NavCluster.Planning.Sampling;

/// <summary>All that a roadmap depends on. Zones and costs are not among it: each request applies its own.</summary>
/// <param name="MaxEdge">In millimetres.</param>
internal sealed record RoadmapRecipe(Box Area, int Samples, int Neighbours, double MaxEdge, long Seed);

/// <summary>
/// Random sites, each joined to its nearest others. An edge is driven when a search first needs it, and the result is kept for
/// later searches. Safe for many threads: two that race store the same number.
/// </summary>
internal sealed class Roadmap
{
    private readonly List<Site> sites = [];
    private readonly PlaceTree tree = new();
    private Edge[][] edges = [];

    private Roadmap(RoadmapRecipe recipe) => Recipe = recipe;

    public RoadmapRecipe Recipe { get; }

    public IReadOnlyList<Site> Sites => sites;

    /// <summary>About how much memory it holds.</summary>
    public long Bytes { get; private set; }

    /// <summary>Null if time ran out.</summary>
    /// <param name="bare">The checker without zones or costs.</param>
    public static Roadmap? Build(RoadmapRecipe recipe, MotionChecker bare, SearchClock clock)
    {
        var roadmap = new Roadmap(recipe);
        return roadmap.Scatter(bare, clock) && roadmap.Join(clock) ? roadmap : null;
    }

    public int[] Near(Pose pose, int count) => tree.Nearest(pose.X, pose.Y, count, Recipe.MaxEdge);

    public Span<Edge> EdgesOf(int site) => edges[site];

    private bool Scatter(MotionChecker bare, SearchClock clock)
    {
        var (random, area) = (new SeededRandom(Recipe.Seed), Recipe.Area);
        for (var draws = 0L; sites.Count < Recipe.Samples && Site.IsWorthDrawing(draws, sites.Count); draws++)
        {
            if (clock.HasRunDown())
                return false;
            var (x, y) = (random.Between(area.MinX, area.MaxX), random.Between(area.MinY, area.MaxY));
            clock.Load(Box.At(x, y));
            if (Site.Draw(bare, x, y, random) is not { } site)
                continue;
            sites.Add(site);
            tree.Add(x, y);
        }
        return true;
    }

    private bool Join(SearchClock clock)
    {
        var neighbours = sites.ConvertAll(_ => new List<int>());
        for (var site = 0; site < sites.Count; site++)
        {
            if (clock.HasRunDown())
                return false;
            // The nearest of all is the site itself.
            foreach (var other in Near(sites[site].Pose, Recipe.Neighbours + 1))
            {
                if (other == site || neighbours[site].Contains(other))
                    continue;
                neighbours[site].Add(other);
                neighbours[other].Add(site);
            }
        }
        edges = [.. neighbours.Select(others => others.Select(other => new Edge(other)).ToArray())];
        Bytes = edges.Sum(row => 96 + 8L * row.Length);
        return true;
    }

    internal struct Edge(int to)
    {
        private float length = float.NaN;

        public readonly int To => to;

        /// <summary>Over the ground; infinite if it cannot be driven.</summary>
        public float Length(MotionChecker bare, Pose from, Pose end)
        {
            if (float.IsNaN(length))
                length = bare.Try(from, end) is { IsDrivable: true } leg ? (float)leg.Length : float.PositiveInfinity;
            return length;
        }
    }
}
