using NavCluster.Surveys;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;
using NavCluster.Surveys.Text;

namespace NavCluster.Building.LasExport;

/// <summary>Chooses the one LAS layout that holds all of a survey's files, and says what it cannot keep.</summary>
internal static class OutputLayout
{
    private const ushort ExtraBytesId = 4, StandardTimeFlag = 1;

    public static LasLayout For(InputFiles inputs, List<string> warnings)
    {
        var all = inputs.Files().Select(input => Input.Of(input.Path, input.File)).ToList();
        var files = all.Exists(file => file.Points > 0) ? all.FindAll(file => file.Points > 0) : all;
        var reference = SpatialReference.Common([.. files.Select(file => (file.Path, file.Reference.With(inputs.Options)))]);
        warnings.AddRange(reference.Warnings);

        var las = all.Select(file => file.Layout).OfType<LasLayout>().ToList();
        var layout = las.Count > 0 ? Merge(las, warnings) : new(new(0), default, default, default) { MinorVersion = 2 };
        if (las.Count < all.Count || las.DistinctBy(each => (each.X, each.Y, each.Z)).Count() > 1)
            layout = FitToPoints(layout, las, las.Count < all.Count, reference, inputs);
        if (layout.Format.IsExtended)
            layout = layout with { MinorVersion = Math.Max(4, layout.MinorVersion) };
        var stated = files.Where(file => file.Layout is not null).Select(file => (file.Reference, file.Layout!));
        return SystemRecords.State(layout, reference, stated, inputs.Options.Crs, warnings);
    }

    private static LasLayout Merge(List<LasLayout> las, List<string> warnings)
    {
        var timed = las.FindAll(each => RecordConverter.TimeAt(each.Format) is not null);
        var layout = (timed.FirstOrDefault() ?? las[0]) with
        {
            Format = RecordConverter.FormatForAll([.. las.Select(each => each.Format)]),
            MinorVersion = las.Max(each => each.MinorVersion),
        };
        if (las.Exists(each => RecordConverter.HasWaveforms(each.Format)))
            warnings.Add("Waveform samples are not copied.");
        if (timed.DistinctBy(each => (each.GlobalEncoding & StandardTimeFlag, each.TimeOffset)).Count() > 1)
            warnings.Add("The files count GPS time from different origins. Times are copied as they are.");
        if (las.TrueForAll(each => each.ExtraBytes == layout.ExtraBytes && ExtraFields(each).SequenceEqual(ExtraFields(layout))))
            return layout;
        warnings.Add("The files have different extra fields, which are left out. Prepare the files singly to keep them.");
        return layout with
        {
            ExtraBytes = 0,
            VariableRecords = [.. layout.VariableRecords.Where(record => !IsExtraFields(record))],
        };
    }

    private static bool IsExtraFields(LasVariableRecord record) => record is { UserId: "LASF_Spec", RecordId: ExtraBytesId };

    /// <summary>Each field's type, name, scale and offset. Its least and greatest values may differ from file to file.</summary>
    private static IEnumerable<byte> ExtraFields(LasLayout layout) => layout.VariableRecords.Where(IsExtraFields)
        .SelectMany(record => record.Data.Where((_, at) => at % 192 is 2 or (>= 4 and < 36) or (>= 112 and < 160)));

    private static LasLayout FitToPoints(
        LasLayout layout, List<LasLayout> las, bool hasOtherFormats, SpatialReference reference, InputFiles inputs)
    {
        var (low, high, highestClass) = (new double[3], new double[3], -1);
        foreach (var batch in inputs.Batches())
        {
            double[][] axes = [batch.X, batch.Y, batch.Z];
            for (var i = 0; i < batch.Count; i++)
            {
                for (var axis = 0; axis < 3; axis++)
                {
                    var value = axes[axis][i];
                    low[axis] = highestClass < 0 ? value : Math.Min(low[axis], value);
                    high[axis] = highestClass < 0 ? value : Math.Max(high[axis], value);
                }
                highestClass = Math.Max(highestClass, batch.Class[i]);
            }
        }

        var planScale = reference.HorizontalUnit == Unit.Degree ? 1e-9 : 1e-3;
        return layout with
        {
            Format = highestClass > layout.Format.HighestClass
                ? RecordConverter.FormatForAll([layout.Format, new(6)])
                : layout.Format,
            X = Fit(0, planScale, each => each.X),
            Y = Fit(1, planScale, each => each.Y),
            Z = Fit(2, 1e-3, each => each.Z),
        };

        LasAxis Fit(int axis, double plainScale, Func<LasLayout, LasAxis> of)
        {
            var scales = las.Select(each => Math.Abs(of(each).Scale));
            var scale = (hasOtherFormats ? scales.Append(plainScale) : scales).Min();
            var offset = Math.Round(low[axis] / 2 + high[axis] / 2);
            while (Math.Max(high[axis] - offset, offset - low[axis]) / scale >= int.MaxValue)
                scale *= 10;
            return new(scale, offset);
        }
    }

    private sealed record Input(string Path, SpatialReference Reference, LasLayout? Layout, long Points)
    {
        public static Input Of(string path, PointFile file) =>
            new(path, file.Reference, (file as LasFile)?.ReadLayout(), file.ExpectedPoints);
    }
}
