using NavCluster.Planning.Driving;

namespace NavCluster.Planning.Steering;

/// <summary>One way to pass a corner of the guide.</summary>
/// <param name="Number">Tells the gates of one corner apart.</param>
internal readonly record struct Gate(int Corner, int Number, CarState State);

/// <summary>The route of a vehicle that can turn on the spot, as a row of gates that curves may aim for.</summary>
internal sealed class Guide
{
    /// <summary>A stop may be passed with so many headings, besides those that its legs suggest.</summary>
    private const int StopHeadings = 16;

    /// <summary>A curve may leave out the corners between two that are at most so many apart.</summary>
    private const int Lookahead = 4;

    /// <summary>
    /// A taut route hugs what it goes round, so a curve has to pass outside its corner: by so many millimetres.
    /// </summary>
    private static readonly double[] Offsets = [0, 150, 500, 1500];

    private readonly Polyline route;
    private readonly Gate[][] gates;
    private readonly double[] remaining;

    public Guide(Polyline route, double radius)
    {
        (this.route, remaining) = (route, new double[route.Count]);
        Gate[] GatesOf(int corner) => [.. StatesAt(corner, radius).Select((state, number) => new Gate(corner, number, state))];
        gates = [.. Enumerable.Range(0, route.Count).Select(GatesOf)];
        for (var corner = Last - 1; corner >= 0; corner--)
            remaining[corner] = remaining[corner + 1] + route[corner + 1].ArrivalCost;
    }

    public int Last => route.Count - 1;

    public Corner this[int corner] => route[corner];

    /// <summary>The goal has one gate, whose heading means nothing.</summary>
    public Gate[] GatesAt(int corner) => gates[corner];

    public double CostFrom(int corner) => remaining[corner];

    public int StopAfter(int corner)
    {
        var next = corner + 1;
        while (next < Last && route[next].Stops == 0)
            next++;
        return next;
    }

    /// <summary>The corners that may be aimed for after one: the next few, and never beyond a stop.</summary>
    public IEnumerable<int> Ahead(int corner) => Enumerable.Range(corner + 1, Math.Min(Lookahead, StopAfter(corner) - corner));

    private double HeadingOfLeg(int from)
    {
        var (x, y) = route[from].Pose.Toward(route[from + 1].Pose);
        return Math.Atan2(y, x);
    }

    private IEnumerable<CarState> StatesAt(int corner, double radius)
    {
        var (inward, outward) = (HeadingOfLeg(Math.Max(corner - 1, 0)), HeadingOfLeg(Math.Min(corner, Last - 1)));
        var turn = Math.IEEERemainder(outward - inward, Math.Tau);
        var middle = new CarState(route[corner].Pose.X, route[corner].Pose.Y, inward + turn / 2);
        if (corner == Last)
            return [middle];

        CarState[] alongLegs = corner == 0 ? [] : [middle with { Heading = inward }, middle with { Heading = outward }];
        if (route[corner].Stops > 0)
        {
            var compass = Enumerable.Range(0, StopHeadings).Select(step => middle.Heading + step * Math.Tau / StopHeadings);
            return [.. compass.Select(heading => middle with { Heading = heading }), .. alongLegs];
        }

        // The middle of the arc that touches both legs. For a hairpin that is too far off to be of use.
        var inside = turn < 0 ? -1 : 1;
        var rounded = middle.Aside(inside * radius * (1 / Math.Max(Math.Cos(turn / 2), 0.2) - 1));
        return [rounded, .. Offsets.Select(offset => middle.Aside(-inside * offset)), .. alongLegs];
    }
}
