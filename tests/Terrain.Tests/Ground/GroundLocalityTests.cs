using CsCheck;
using NavCluster.Terrain.Ground;

namespace NavCluster.Terrain.Tests.Ground;

public class GroundLocalityTests
{
    private static readonly Gen<int> Corner = Gen.Int[0, 200_000];
    private static readonly Gen<long> Origin = Gen.Long[-9_000_000_000, 9_000_000_000];

    [Fact]
    public void A_tile_with_its_halo_gives_the_result_of_the_whole_whatever_its_origin_order_and_batches() =>
        Gen.Select(Gen.Int, Gen.Double[0.2, 2], Corner, Corner, Gen.Int[1, 60_000], Origin)
            .Seeded().Sample((seed, density, left, bottom, side, world) =>
            {
                var points = RoughTown(seed, density);
                var whole = points.Zip(Labelled.Detect(points, world, -world)).ToList();
                bool Within(Labelled p, int halo) =>
                    Math.Max(Math.Max(left - p.X, p.X - left - side), Math.Max(bottom - p.Y, p.Y - bottom - side)) <= halo;
                (int X, int Y, int Z) Local(Labelled p) => (p.X - left, p.Y - bottom, p.Z - 123_457);

                const int Reach = GroundDetector.ReachMillimetres;
                var detector = new GroundDetector(world + left, bottom - world, -Reach, -Reach, side + Reach, side + Reach);
                var fed = points.Concat(points.Take(5000)).Where(p => Within(p, Reach)).ToArray();
                new Random(seed).Shuffle(fed);
                foreach (var point in fed.Select(Local))
                    detector.Add(point.X, point.Y, point.Z);

                var core = whole.FindAll(pair => Within(pair.First, 0));
                var surface = detector.Build();
                var tiled = core.Select(pair => Local(pair.First)).Select(p => surface.IsGround(p.X, p.Y, p.Z));
                Assert.Equal(core.Select(pair => pair.Second), tiled);
            }, iter: 10);

    [Fact]
    public void The_result_does_not_depend_on_the_empty_space_around_the_points() =>
        Gen.Select(Gen.Int, Gen.Int[1, 50_000]).Seeded().Sample((seed, spare) =>
        {
            var points = RoughTown(seed, 0.5).FindAll(p => p.X < 45_000 && p.Y < 30_000);
            Labelled[] farCorners = [new(-70_000 - spare, -spare, 0, true), new(120_000 + spare, 99_000, 0, true)];
            Assert.Equal(Labelled.Detect(points), Labelled.Detect([.. points, .. farCorners])[..^2]);
        }, iter: 15);

    [Fact]
    public void The_window_matches_brute_force() =>
        Gen.Select(Gen.Int, Gen.Int[1, 20]).Seeded().Sample((seed, radius) =>
        {
            var (grid, random) = (new CellGrid(0, 0, 0, 0, 29_999, 24_999), new Random(seed));
            for (var i = 0; i < 60; i++)
                grid.Add(random.Next(30_000), random.Next(25_000), random.Next(1000));
            var eroded = grid.Lowest.ToArray();
            new OctagonWindow(grid.Width, eroded.Length).Erode(eroded, radius);

            var data = grid.Lowest.Index().Where(cell => cell.Item != CellGrid.Empty).ToList();
            bool Covers(int a, int b) =>
                (Math.Abs(a % grid.Width - b % grid.Width), Math.Abs(a / grid.Width - b / grid.Width)) is var (dx, dy)
                && Math.Max(dx, dy) <= radius && dx + dy <= 2 * (radius - OctagonWindow.DiagonalOf(radius));
            int LowestAround(int cell) =>
                data.Where(d => Covers(cell, d.Index)).Select(d => d.Item).DefaultIfEmpty(CellGrid.Empty).Min();
            Assert.Equal(Enumerable.Range(0, eroded.Length).Select(LowestAround), eroded);
        }, iter: 8);

    /// <summary>Blocks of every size, shrubs, false echoes and gaps, with heights so coarse that ties are common.</summary>
    private static List<Labelled> RoughTown(int seed, double density)
    {
        var random = new Random(seed);
        var blocks = Enumerable.Range(0, 40)
            .Select(_ => (X: random.Next(260), Y: random.Next(260), Half: random.Next(1, 24), Z: random.Next(-3, 9))).ToList();
        (double, bool) Echo(double x, double y, Random chance)
        {
            var hills = 9 * Math.Sin(x / 17) * Math.Sin(y / 23);
            var block = blocks.Find(b => Math.Abs(x - b.X) < b.Half && Math.Abs(y - b.Y) < b.Half);
            var clutter = chance.Next(100) switch { 0 => -6, < 30 => 2 * chance.NextDouble(), _ => 0 };
            return (hills + block.Z + clutter, true);
        }
        return [.. Labelled.Scatter(260, density, Echo, seed)
            .Where(p => (p.X / 13_000 + p.Y / 17_000) % 9 != 4).Select(p => p with { Z = p.Z / 100 * 100 })];
    }
}
