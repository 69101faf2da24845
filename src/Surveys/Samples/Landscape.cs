namespace NavCluster.Surveys.Samples;

/// <summary>
/// A made-up river valley, in metres east and north of its corner. The land is mirrored at its edges, so it goes on
/// without a seam for as far as anyone asks.
/// </summary>
internal static class Landscape
{
    public const double Width = 320, Depth = 240;
    public const byte Ground = 2, Trunk = 4, Canopy = 5, Building = 6, Water = 9, Bridge = 17;

    private const double ValleyFloor = 412, WaterLevel = ValleyFloor - 2.2, RiverHalfWidth = 7, BankWidth = 5;
    private const double RoadHalfWidth = 3.5, CliffHeight = 9, TreeSpacing = 9;

    private static readonly (double X, double Y, double Radius, double Height)[] Hills =
        [(72, 98, 27, 19), (18, 215, 42, 14), (112, 22, 22, 6), (300, 120, 40, 7), (262, 12, 26, 5)];

    private static readonly (double X, double Y, double HalfLength, double HalfWidth, double Eaves)[] Houses =
    [
        (92, 190, 8, 5, 5), (116, 190, 6, 4.5, 4), (108, 160, 9, 5, 6), (84, 163, 5, 4, 3.5),
        (196, 150, 10, 6, 5), (296, 62, 7, 5, 4),
    ];

    /// <summary>What a pulse from above hits at a place.</summary>
    public static (double Z, byte Class) Echo(double x, double y, Random random)
    {
        (x, y) = (Mirror(x, Width), Mirror(y, Depth));
        if (FromRiver(x, y) < RiverHalfWidth + BankWidth && FromRoad(x, y) < RoadHalfWidth)
            return (ValleyFloor, Bridge);
        if (FromRiver(x, y) < RiverHalfWidth)
            return (WaterLevel, Water);
        foreach (var house in Houses)
        {
            var fromEaves = house.HalfWidth - Math.Abs(y - house.Y);
            if (fromEaves > 0 && Math.Abs(x - house.X) < house.HalfLength)
                return (Height(house.X, house.Y) + house.Eaves + 0.7 * fromEaves, Building);
        }
        return TreeEcho(x, y, random) ?? (Height(x, y), Ground);
    }

    private static double Height(double x, double y)
    {
        var hills = 0.0;
        foreach (var hill in Hills)
            hills += hill.Height * Math.Exp(-(Square(x - hill.X) + Square(y - hill.Y)) / (2 * Square(hill.Radius)));
        var hummocks = 0.5 * Math.Sin(x / 9 + 2 * Math.Sin(y / 23)) * Math.Sin(y / 11 + Math.Sin(x / 17));
        // The cliff eases into a ramp towards the north, which is the only way up.
        var cliffRun = 1.5 + 60 * Ease((y - 135) / 60);
        var plateau = CliffHeight * Ease((x - 236 - 7 * Math.Sin(y / 19) * Ease((170 - y) / 60)) / cliffRun + 0.3);
        var relief = hills + plateau + hummocks * Ease((FromRoad(x, y) - RoadHalfWidth) / 8);
        var fromWater = FromRiver(x, y) - RiverHalfWidth;
        var roadBed = 0.12 * Ease(RoadHalfWidth + 1 - FromRoad(x, y)) * Ease(fromWater / 30);
        var land = ValleyFloor + relief * Ease((fromWater - BankWidth) / 45) - roadBed;
        return double.Lerp(WaterLevel, land, Ease(fromWater / BankWidth));
    }

    /// <summary>Each square of a grid may hold one tree, which keeps within it.</summary>
    private static (double, byte)? TreeEcho(double x, double y, Random random)
    {
        var (column, row) = (Math.Floor(x / TreeSpacing), Math.Floor(y / TreeSpacing));
        var radius = 2.2 + 1.6 * Chance(column, row, 1);
        var play = TreeSpacing - 2 * radius;
        var treeX = column * TreeSpacing + radius + play * Chance(column, row, 2);
        var treeY = row * TreeSpacing + radius + play * Chance(column, row, 3);
        var fromTrunk = double.Hypot(x - treeX, y - treeY);
        var woodland = 0.12 + 0.95 * Math.Sin(treeX / 37 + 0.4) * Math.Sin(treeY / 29 - 2.2);
        if (fromTrunk > radius || Chance(column, row, 4) > Math.Max(0.04, woodland) || !HasRoomForTree(treeX, treeY))
            return null;

        var (foot, crownBase) = (Height(treeX, treeY), 1.1 * radius);
        if (fromTrunk < 0.55)
            return (foot + 0.3 + (crownBase - 0.3) * Square(random.NextDouble()), Trunk);
        var crown = 2.2 * radius * Math.Sqrt(1 - Square(fromTrunk / radius));
        return random.NextDouble() < 0.55 ? (foot + crownBase + crown * (1 - 0.5 * Square(random.NextDouble())), Canopy) : null;
    }

    private static bool HasRoomForTree(double x, double y) =>
        FromRoad(x, y) > 9 && FromRiver(x, y) > 15
        && !Array.Exists(Houses, house => double.Hypot(x - house.X, y - house.Y) < house.HalfLength + 9);

    private static double FromRiver(double x, double y) => Math.Abs(x - 160 - 16 * Math.Sin(y / 37));

    private static double FromRoad(double x, double y) =>
        Math.Abs(y - 175 - 28 * Ease((x - 180) / 90) + 14 * Ease((70 - x) / 70));

    /// <summary>A fixed number from 0 to 1 for each square and purpose.</summary>
    private static double Chance(double column, double row, uint purpose)
    {
        var bits = (uint)column * 7919 + (uint)row * 104_729 + purpose * 1_299_709;
        for (var round = 0; round < 3; round++)
            bits = (bits ^ (bits >> 15)) * 2_654_435_761;
        return bits / (uint.MaxValue + 1.0);
    }

    private static double Mirror(double value, double size) => Math.Abs(Math.IEEERemainder(value, 2 * size));

    /// <summary>Rises smoothly from 0 to 1 as its argument does, and is level beyond.</summary>
    private static double Ease(double t) => t <= 0 ? 0 : t >= 1 ? 1 : t * t * (3 - 2 * t);

    private static double Square(double value) => value * value;
}
