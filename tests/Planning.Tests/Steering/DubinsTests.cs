using CsCheck;
using NavCluster.Planning.Steering;

namespace NavCluster.Planning.Tests.Steering;

public class DubinsTests
{
    private const double Radius = 3000;

    private static readonly Gen<CarState> StatesAt =
        from x in Gen.Int[-15_000, 15_000]
        from y in Gen.Int[-15_000, 15_000]
        from angle in Gen.Int[-700, 700]
        select new CarState(x, y, angle / 100.0);

    [Fact]
    public void Every_curve_joins_its_ends() => Gen.Select(StatesAt, StatesAt).Seeded().Sample((from, to) =>
    {
        Assert.NotEmpty(Dubins.Between(from, to, Radius));
        Assert.All(Dubins.Between(from, to, Radius), curve => Assert.Equal((true, true), Match(curve.End, to)));
        Assert.All(Dubins.ToPlace(from, to.X, to.Y, Radius), curve => Assert.True(Match(curve.End, to).Place));
        Assert.All(Dubins.FromPlace(from.X, from.Y, to, Radius), curve =>
            Assert.Equal((true, (true, true)), (Match(curve.Start, from).Place, Match(curve.End, to))));
    }, iter: 500);

    [Fact]
    public void No_way_of_steering_is_shorter_than_the_shortest_curve() =>
        Gen.Select(StatesAt, Gen.Select(Gen.Int[-2, 2], Gen.Int[100, 12_000]).Array[2, 4]).Seeded().Sample((from, moves) =>
        {
            var driven = new Curve(from, [.. moves.Select(move => new Piece(move.Item1 / 2.0 / (Radius + 1), move.Item2))]);

            Assert.InRange(Dubins.Between(from, driven.End, Radius).Min(curve => curve.Length), 0, driven.Length + 0.01);
        }, iter: 500);

    private static (bool Place, bool Heading) Match(CarState one, CarState other) =>
        (one.DistanceTo(other.X, other.Y) < 0.01, Math.Abs(Math.IEEERemainder(one.Heading - other.Heading, Math.Tau)) < 1e-6);
}
