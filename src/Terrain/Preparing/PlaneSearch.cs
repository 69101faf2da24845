using MathNet.Numerics.LinearAlgebra;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Preparing;

/// <summary>
/// Finds the ground plane of a sample by RANSAC, then refines it by total least squares. A level slice through walls fits a
/// plane too, so only points with nothing steeply above or below them are used.
/// </summary>
internal sealed class PlaneSearch
{
    /// <summary>How many planes RANSAC tries, and how often the best is fitted again.</summary>
    private const int Trials = 1000, Refinements = 3;

    /// <summary>A plane needs at least this many points, and at least <see cref="MinShare"/> of the sample.</summary>
    private const int MinPoints = 10;

    private const double MinShare = 0.05;

    /// <summary>
    /// A tangent, about 20°: two points are on something upright if the line between them leans less than this.
    /// </summary>
    private const double UprightLean = 0.35;

    /// <summary>
    /// In plane distances: two points within this height of each other may both lie on the ground, on either side of the plane.
    /// </summary>
    private const double MinUprightRise = 2;

    /// <summary>
    /// In plane distances: points are compared up to at least this height apart, where that exceeds <see cref="Headroom"/>.
    /// </summary>
    private const double MaxUprightRise = 4;

    /// <summary>In degrees: added to the limit, so that a level floor passes a limit of zero.</summary>
    private const double InclinationTolerance = 1e-6;

    /// <summary>
    /// In metres: anything higher above a point, such as a ceiling or a canopy, does not make it part of a wall.
    /// </summary>
    private const double Headroom = 1.5;

    /// <summary>Points far below a plane count this many times against it, so that a floor beats its ceiling.</summary>
    private const int WeightOfSunken = 4;

    private readonly double inclination, distance;
    private readonly MetricPoint[] level, upright;
    private readonly int minPoints;

    public PlaneSearch(Point[] sample, double inclination, double distance)
    {
        (this.inclination, this.distance) = (inclination + InclinationTolerance, distance);
        var points = sample.Order().Select(MetricPoint.Of).ToArray();
        var isUpright = FindUpright(points);
        (level, upright) = ([.. points.Where((_, i) => !isUpright[i])], [.. points.Where((_, i) => isUpright[i])]);
        minPoints = Math.Max(MinPoints, (int)(MinShare * points.Length));
    }

    public GroundPlane? Find()
    {
        if (level.Length < minPoints || BestTrial() is not { } plane)
            return null;
        for (var round = 0; round < Refinements; round++)
        {
            if (Refine(Near(plane, level)) is not { } refined)
                return null;
            plane = refined;
        }
        var near = Near(plane, level).Length;
        var isOverhead = WeightOfSunken * upright.Count(point => IsSunken(plane.HeightOf(point))) > near;
        return plane.Inclination <= inclination && near > Near(plane, upright).Length && !isOverhead ? plane : null;
    }

    /// <summary>The points are sorted by x.</summary>
    private bool[] FindUpright(MetricPoint[] points)
    {
        var isUpright = new bool[points.Length];
        var (minRise, maxRise) = (MinUprightRise * distance, Math.Max(Headroom, MaxUprightRise * distance));
        for (var i = 0; i < points.Length; i++)
        {
            for (var j = i + 1; j < points.Length && points[j].X - points[i].X < UprightLean * maxRise; j++)
            {
                var (x, y, z) = points[j] - points[i];
                if (x * x + y * y < UprightLean * UprightLean * z * z && Math.Abs(z) > minRise && Math.Abs(z) <= maxRise)
                    isUpright[i] = isUpright[j] = true;
            }
        }
        return isUpright;
    }

    private GroundPlane? BestTrial()
    {
        (GroundPlane? Plane, int Score) best = (null, int.MinValue);
        for (var trial = 0; trial < Trials; trial++)
        {
            var (a, b, c) = (Pick(trial, 0), Pick(trial, 1), Pick(trial, 2));
            var plane = GroundPlane.Through(a, (b - a).Cross(c - a));
            if (plane.Inclination <= inclination && Score(plane) is { } score && score > best.Score)
                best = (plane, score);
        }
        return best.Plane;
    }

    private MetricPoint Pick(int trial, int corner) => level[Hashing.Position(trial, corner, 0) % (ulong)level.Length];

    private int? Score(GroundPlane plane)
    {
        var (near, sunken) = (0, 0);
        foreach (var point in level)
        {
            var height = plane.HeightOf(point);
            near += Math.Abs(height) <= distance ? 1 : 0;
            sunken += IsSunken(height) ? 1 : 0;
        }
        return near >= minPoints ? near - WeightOfSunken * sunken : null;
    }

    private bool IsSunken(double height) => height < -Headroom - distance;

    private MetricPoint[] Near(GroundPlane plane, MetricPoint[] points) =>
        Array.FindAll(points, point => Math.Abs(plane.HeightOf(point)) <= distance);

    /// <summary>Null for too few points, and for points along a line, which fit any plane.</summary>
    private GroundPlane? Refine(MetricPoint[] points)
    {
        if (points.Length < minPoints)
            return null;
        var centre = new MetricPoint(points.Average(p => p.X), points.Average(p => p.Y), points.Average(p => p.Z));
        var offsets = Matrix<double>.Build.DenseOfRowArrays(points.Select(p => p - centre).Select(p => new[] { p.X, p.Y, p.Z }));
        var axes = (offsets.TransposeThisAndMultiply(offsets) / points.Length).Evd(Symmetricity.Symmetric);
        var normal = axes.EigenVectors.Column(0);
        return axes.EigenValues[1].Real > distance * distance
            ? GroundPlane.Through(centre, new(normal[0], normal[1], normal[2]))
            : null;
    }
}
