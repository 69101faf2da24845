using System.Drawing;
using System.Numerics;

namespace NavCluster.Rendering;

/// <summary>Remembers what is drawn on a map, so that each label goes where it hides least.</summary>
internal sealed class Clutter(Rectangle area)
{
    private const int CellPixels = 4;

    /// <summary>A line can be followed behind a label, but a mark or another label is lost there.</summary>
    private const int LineCost = 1, MarkCost = 10;

    private static readonly Vector2[] Sides =
        [new(0, -1), new(0, 1), new(1, 0), new(-1, 0), new(1, -1), new(-1, -1), new(1, 1), new(-1, 1)];

    private readonly Dictionary<(int Column, int Row), int> costs = [];

    public void AddLine(Vector2[] points)
    {
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            var length = Vector2.Distance(from, to);
            for (var along = 0f; along < length; along += CellPixels)
            {
                var at = Vector2.Lerp(from, to, along / length) / CellPixels;
                costs.TryAdd(((int)at.X, (int)at.Y), LineCost);
            }
        }
    }

    /// <param name="half">Half its width and height.</param>
    public void AddMark(Vector2 centre, Vector2 half)
    {
        foreach (var cell in Cells(centre, half))
            costs[cell] = MarkCost;
    }

    /// <summary>The centre of a new label beside a mark, and within the map.</summary>
    /// <param name="gap">The pixels from the mark's centre to the label's edge.</param>
    public Vector2 PlaceLabel(Vector2 mark, Vector2 half, float gap)
    {
        var (low, high) = (new Vector2(area.Left, area.Top) + half, new Vector2(area.Right, area.Bottom) - half);
        var best = Sides.Select(side => Vector2.Clamp(mark + side * half + Vector2.Normalize(side) * gap, low, high))
            .MinBy(centre => Cells(centre, half).Sum(cell => costs.GetValueOrDefault(cell)));
        AddMark(best, half);
        return best;
    }

    private static IEnumerable<(int, int)> Cells(Vector2 centre, Vector2 half)
    {
        var (low, high) = ((centre - half) / CellPixels, (centre + half) / CellPixels);
        for (var row = (int)low.Y; row <= high.Y; row++)
        {
            for (var column = (int)low.X; column <= high.X; column++)
                yield return (column, row);
        }
    }
}
