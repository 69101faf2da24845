using NavCluster.Errors;
using NavCluster.Occupancy;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Planning.Tracking;

/// <summary>Reads a scan in the survey's coordinates into metres, denoised and thinned.</summary>
internal static class ScanReader
{
    private const int MaxPoints = 2_000_000;

    /// <summary>In scanner ranges. No scanner sees this far, so a scan with no nearer point is in other coordinates.</summary>
    private const int RemoteRanges = 10;

    public static List<Position> Read(
        Stream content, string name, SurveyFrame frame, Position origin, OccupancySettings settings,
        CancellationToken cancellation)
    {
        var (file, buffer) = (PointFile.Open(content, name, new()), new PointBatch());
        List<Position> near = [], far = [];
        foreach (var batch in file.Split(int.MaxValue).SelectMany(part => file.Read(part, buffer)))
        {
            cancellation.ThrowIfCancellationRequested();
            frame.ToMetres(batch.X.AsSpan(0, batch.Count), batch.Y.AsSpan(0, batch.Count), batch.Z.AsSpan(0, batch.Count));
            for (var i = 0; i < batch.Count; i++)
            {
                var range = double.Hypot(double.Hypot(batch.X[i] - origin.X, batch.Y[i] - origin.Y), batch.Z[i] - origin.Z);
                if (!batch.Withheld[i] && double.IsFinite(range))
                    (range <= settings.MaxRange ? near : far).Add(new(batch.X[i], batch.Y[i], batch.Z[i]));
            }
            if (near.Count + far.Count > MaxPoints)
                throw new BadInputException($"{name} has more than {MaxPoints:N0} points. Send it as several scans.");
        }

        // A scan in the scanner's own coordinates would otherwise pass for one that saw nothing.
        bool IsRemote(Position at) => double.Hypot(at.X - origin.X, at.Y - origin.Y) > RemoteRanges * settings.MaxRange;
        if (near.Count == 0 && far.Count > 0 && far.TrueForAll(IsRemote))
            throw new BadInputException($"{name} has no point near its origin. Give both in the survey's coordinates.");
        return [.. Filtered(near, settings.VoxelSize), .. far];
    }

    private static IEnumerable<Position> Filtered(List<Position> points, double voxelSize)
    {
        var defaults = new Preparation();
        if (points.Count > defaults.DenoiseNeighbours)
        {
            var all = Columns(points);
            var isNoise = ScanFilters.FindOutliers(all.X, all.Y, all.Z, defaults.DenoiseNeighbours, defaults.DenoiseDeviations);
            points = [.. points.Where((_, index) => !isNoise[index])];
        }
        var kept = Columns(points);
        var (x, y, z) = ScanFilters.Thin(kept.X, kept.Y, kept.Z, voxelSize / 2);
        return x.Select((_, index) => new Position(x[index], y[index], z[index]));
    }

    private static (double[] X, double[] Y, double[] Z) Columns(List<Position> points) =>
        ([.. points.Select(at => at.X)], [.. points.Select(at => at.Y)], [.. points.Select(at => at.Z)]);
}
