using NavCluster.Planning;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Tests;

/// <summary>
/// A rectangle of some class, whose points lie at a height above the ground. Class 0 with no height is a hole in the data.
/// </summary>
internal sealed record Block(double West, double South, double East, double North, int Class, double Height = 0)
{
    /// <summary>The share of its points that reach the ground beneath.</summary>
    public double Porosity { get; init; }

    /// <summary>By how much its points lie above its height, at random.</summary>
    public double Unevenness { get; init; }

    /// <summary>The share of the pulses that echo from it and yet go on. The survey then has return numbers.</summary>
    public double Transmission { get; init; }

    public double DistanceTo(double x, double y) =>
        double.Hypot(Math.Max(0, Math.Max(West - x, x - East)), Math.Max(0, Math.Max(South - y, y - North)));
}

/// <summary>
/// A made-up survey whose true shape is known, 60 m by 40 m, so that a route can be judged without the product's help.
/// </summary>
internal sealed record Scene
{
    public const double Width = 60, Depth = 40;

    /// <summary>What sampling and noise may hide, in degrees and in metres.</summary>
    private const double TiltSlack = 3, GapSlack = 0.5;

    public Func<double, double, double> Ground { get; init; } = (_, _) => 0;

    /// <summary>A pulse meets the last one first.</summary>
    public IReadOnlyList<Block> Blocks { get; init; } = [];

    public double Density { get; init; } = 8;

    public double Noise { get; init; } = 0.02;

    /// <summary>Degrees by which the scene is turned in the survey.</summary>
    public double Turn { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Rolling ground with walls and ponds.</summary>
    public static Scene Random(int seed)
    {
        var random = new Random(seed);
        double Next(double min, double max) => min + random.NextDouble() * (max - min);
        var waves = Enumerable.Range(0, 3)
            .Select(_ => (X: Next(-0.25, 0.25), Y: Next(-0.25, 0.25), Phase: Next(0, 7), Height: Next(0.5, 1.5))).ToArray();
        return new()
        {
            Ground = (x, y) => waves.Sum(wave => wave.Height * Math.Sin(wave.X * x + wave.Y * y + wave.Phase)),
            Blocks =
            [
                .. from number in Enumerable.Range(0, 7)
                let west = Next(12, 44)
                let south = Next(-2, 34)
                select new Block(west, south, west + Next(1, 4), south + Next(1, 12), number < 5 ? 6 : 9, number < 5 ? 2.5 : 0),
            ],
            Density = Next(6, 14),
            Turn = Next(0, 360),
            Seed = seed,
        };
    }

    public IEnumerable<Point> Points()
    {
        var random = new Random(Seed);
        for (var count = 0; count < Width * Depth * Density; count++)
        {
            var (x, y) = (random.NextDouble() * Width, random.NextDouble() * Depth);
            var noise = Noise * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            bool Meets(Block block) => block.DistanceTo(x, y) == 0 && random.NextDouble() >= block.Porosity;
            var block = Blocks.LastOrDefault(Meets);
            var (east, north) = Turned(x, y, Turn);
            Point Echo(bool isEarly)
            {
                var relief = block?.Unevenness > 0 ? block.Unevenness : block?.Porosity > 0 ? 0.5 : 0;
                var z = Ground(x, y) + noise + (block?.Height ?? 0) + (relief > 0 ? random.NextDouble() * relief : 0);
                return new(Point.Millimetres(east), Point.Millimetres(north), (int)Point.Millimetres(z), block?.Class ?? 2)
                {
                    IsEarlyReturn = isEarly,
                };
            }

            while (block?.Transmission > 0 && random.NextDouble() < block.Transmission)
            {
                yield return Echo(isEarly: true);
                block = Blocks.TakeWhile(lower => lower != block).LastOrDefault(Meets);
            }
            if (block is not { Class: 0, Height: 0 })
                yield return Echo(isEarly: false);
        }
    }

    public TestGraph Build(Vehicle? vehicle = null, double? tileSize = null) =>
        TestGraph.Build(Points(), new() { Vehicle = vehicle ?? new(), TileSize = tileSize });

    /// <summary>A place of the scene in the survey's coordinates.</summary>
    public Place At(double x, double y) => Turned(x, y, Turn) is var (east, north) ? new(east, north) : null!;

    public (double X, double Y) Of(Waypoint waypoint) => Turned(waypoint.X, waypoint.Y, -Turn);

    /// <summary>The promises that a route breaks.</summary>
    public IEnumerable<string> Faults(RouteAnswer route, Vehicle vehicle)
    {
        var corners = route.Waypoints!.Select(Of).ToList();
        var headings = corners.Zip(corners.Skip(1), (from, to) => Math.Atan2(to.Y - from.Y, to.X - from.X)).ToList();
        for (var leg = 0; leg < headings.Count; leg++)
        {
            var (from, to) = (corners[leg], corners[leg + 1]);
            var samples = Math.Ceiling(double.Hypot(to.X - from.X, to.Y - from.Y) / 0.2);
            for (var sample = 0; sample <= samples; sample++)
            {
                var (x, y) = (double.Lerp(from.X, to.X, sample / samples), double.Lerp(from.Y, to.Y, sample / samples));
                if (Fault(x, y, headings[leg], vehicle) is { } fault)
                    yield return $"leg {leg} {fault}";
            }
            // While it pivots, only the lateral limit binds.
            for (var sample = 0; sample < 16 && leg > 0; sample++)
            {
                var heading = headings[leg - 1] + Math.IEEERemainder(headings[leg] - headings[leg - 1], Math.Tau) * sample / 16;
                if (Fault(from.X, from.Y, heading, vehicle with { MaxForwardTilt = 90 }) is { } fault)
                    yield return $"turn {leg} {fault}";
            }
        }
    }

    private string? Fault(double x, double y, double heading, Vehicle vehicle)
    {
        var (sin, cos) = Math.SinCos(heading);
        var reach = vehicle.Length / 2;
        var east = (Ground(x + reach, y) - Ground(x - reach, y)) / vehicle.Length;
        var north = (Ground(x, y + reach) - Ground(x, y - reach)) / vehicle.Length;
        var steepest = Math.Atan(double.Hypot(east, north));
        var forward = Math.Atan(Math.Abs(east * cos + north * sin));
        var lateral = Math.Asin(Math.Sqrt(Math.Max(0, Math.Pow(Math.Sin(steepest), 2) - Math.Pow(Math.Sin(forward), 2))));
        if (double.RadiansToDegrees(forward) > vehicle.MaxForwardTilt + TiltSlack
            || double.RadiansToDegrees(lateral) > vehicle.MaxLateralTilt + TiltSlack)
            return "is too steep";

        var outline =
            from along in new[] { -1, -0.5, 0, 0.5, 1 }
            from aside in new[] { -1, 0, 1 }
            let ahead = along * (vehicle.Length / 2 + vehicle.Margin - GapSlack)
            let left = aside * (vehicle.Width / 2 + vehicle.Margin - GapSlack)
            select (X: x + ahead * cos - left * sin, Y: y + ahead * sin + left * cos);
        var solid = Blocks.Where(block => block.Porosity == 0 || block.Height < vehicle.Height)
            .Where(block => vehicle.Drivable?.Contains(block.Class) != true);
        bool Hits((double X, double Y) at) =>
            at.X is < 0 or > Width || at.Y is < 0 or > Depth || solid.Any(block => block.DistanceTo(at.X, at.Y) == 0);
        return outline.Any(Hits) ? "hits something" : null;
    }

    private static (double X, double Y) Turned(double x, double y, double degrees) =>
        double.SinCosPi(degrees / 180) is var (sin, cos) ? (x * cos - y * sin, x * sin + y * cos) : default;
}
