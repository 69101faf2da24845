using System.Collections.Concurrent;
using NavCluster.Building.Filtering;
using NavCluster.Building.Tiles;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Terrain;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Building.Importing;

/// <summary>What a survey holds, and what a surface build for the default vehicle would make of it. Nothing is stored.</summary>
public static class SurveyPreview
{
    public static SurveyInfo Read(IReadOnlyList<string> paths, SurveyOptions options, CancellationToken cancellation)
    {
        try
        {
            return ReadAndSample(paths, options, cancellation);
        }
        catch (BadInputException refusal)
        {
            // A survey that cannot be converted to metres is still described, so that it can be corrected. A damaged file fails
            // again here.
            var info = SurveyInfo.Read(paths, options, cancellation);
            return info with { Warnings = [.. info.Warnings, refusal.Message] };
        }
    }

    private static SurveyInfo ReadAndSample(IReadOnlyList<string> paths, SurveyOptions options, CancellationToken cancellation)
    {
        var classes = new ClassTable(options.Classes, new());
        ConcurrentBag<SpacingSample> shares = [];
        ConcurrentBag<double[]> extents = [];

        Action<PointBatch> Sample(Georeference georeference)
        {
            var share = new SpacingSample(georeference.Frame(), new(classes.Drivable));
            shares.Add(share);
            return share.Add;
        }

        Action<PointBatch> MeasureOrSample(SpatialReference reference)
        {
            if (!SurveyFrame.NeedsCentre(reference))
                return Sample(new(reference));
            var extent = SurveyCentre.EmptyExtent();
            extents.Add(extent);
            return batch => SurveyCentre.Widen(extent, batch);
        }

        var info = SurveyInfo.Read(paths, options, MeasureOrSample, cancellation);
        if (info.Points == info.Withheld)
            return info;
        if (!extents.IsEmpty)
            SurveyInfo.Read(paths, options, reference => Sample(SurveyCentre.Of(reference, extents)), cancellation);
        return WithGround(info, classes, shares);
    }

    private static SurveyInfo WithGround(SurveyInfo info, ClassTable classes, IReadOnlyCollection<SpacingSample> shares)
    {
        long Kept(int code) => info.Classes[code] - shares.Sum(share => share.Withheld[code]);
        var counts = info.Classes.Keys.Where(code => Kept(code) > 0).ToDictionary(code => code, Kept);
        info = info with { Warnings = [.. info.Warnings, .. classes.Warnings(counts)] };
        if (PreparationPlan.IsUnlabelled(classes, counts.Keys))
            return info with { IsUnlabelled = true };

        var groundSpacing = SpacingSample.Spacing(shares, ofGround: true);
        var spacing = groundSpacing ?? SpacingSample.Spacing(shares, ofGround: false)!.Value;
        return info with
        {
            GroundPointsPerSquareMetre = groundSpacing is null ? 0 : Math.Round(Math.Pow(Point.PerMetre / spacing, 2), 3),
            SafetyDistance = BuildPlan.SurfaceSafetyDistance(spacing, new()),
        };
    }
}
