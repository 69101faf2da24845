using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>
/// Closes the breaks that chance leaves between the echoes of a thin wall, through which a small vehicle would fit. A break in
/// which ground was seen is a real opening. Lengths are millimetres.
/// </summary>
internal sealed class WallClosing(SurfaceRules rules, int spacing)
{
    /// <summary>In point spacings: randomly placed echoes seldom leave a wider break in a wall.</summary>
    private const int MaxSpacings = 5;

    /// <summary>In millimetres: a wider break is taken for a gate, however sparse the survey.</summary>
    private const int MaxWidth = 1500;

    /// <summary>In point spacings: ground this close to the line between two echoes shows a real opening.</summary>
    private const double GroundAside = 0.3;

    private readonly int reach = Math.Min(MaxSpacings * spacing, MaxWidth);
    private readonly double neededWidth = 2 * (rules.Body.HalfWidth + rules.Body.Margin);
    private readonly Buffer<Hazard> found = new();
    private readonly Grid<Hazard> solids = new();

    /// <summary>Adds a solid in the middle of each break between two solid hazards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Close(Buffer<Hazard> hazards, Grid<Echo> echoes)
    {
        if (neededWidth >= reach)
            return;
        found.Clear();
        foreach (var hazard in hazards.Span)
        {
            if (hazard.Kind == HazardKind.Solid)
                found.Add(hazard);
        }
        solids.Fill(found.Span, rules.GridLevel);

        Span<int> nearest = stackalloc int[Octants.Count];
        foreach (var solid in solids.Items)
        {
            Octants.FindNearest(solids, solid, reach, squaredLimit: (long)reach * reach, nearest);
            foreach (var index in nearest)
            {
                if (index < 0)
                    continue;
                var other = solids.Items[index];
                if (Distance(solid, other) < neededWidth || ShowsGround(solid, other, echoes))
                    continue;
                var (x, y) = ((solid.X + other.X) >> 1, (solid.Y + other.Y) >> 1);
                var radius = Math.Max(0, (int)(Distance(solid, other) / 2 - neededWidth) + 1);
                hazards.Add(solid with { X = x, Y = y, Radius = radius });
            }
        }
    }

    private static double Distance(in Hazard one, in Hazard other) => double.Hypot(other.X - one.X, other.Y - one.Y);

    private bool ShowsGround(in Hazard one, in Hazard other, Grid<Echo> echoes)
    {
        double dx = other.X - one.X, dy = other.Y - one.Y, length = Distance(one, other);
        foreach (var run in echoes.Near((one.X + other.X) >> 1, (one.Y + other.Y) >> 1, reach))
        {
            foreach (ref readonly var echo in echoes.Items[run])
            {
                double east = echo.X - one.X, north = echo.Y - one.Y, along = (east * dx + north * dy) / length;
                var aside = Math.Abs(north * dx - east * dy) / length;
                if (echo.IsGround && along > 0 && along < length && aside <= GroundAside * spacing)
                    return true;
            }
        }
        return false;
    }
}
