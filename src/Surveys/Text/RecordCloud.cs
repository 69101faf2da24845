using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Text;

/// <summary>What PLY and PCD share: a header that names the fields, then a stated number of records.</summary>
internal abstract class RecordCloud(string name, RecordLayout layout, long count) : PointFile
{
    public override SpatialReference Reference => SpatialReference.Unknown;

    public override long ExpectedPoints => Count;

    protected string Name => name;

    protected RecordLayout Layout => layout;

    protected long Count { get; } = count;

    protected BadInputException CutShort(long present) =>
        new($"{name} is cut short: it states {Count} points but holds {present}. Copy or export it again.");

    /// <summary>An organised cloud keeps a record for each shot, with NaN where nothing came back. That is no point.</summary>
    protected void Add(PointBatch buffer, double x, double y, double z, double classValue)
    {
        if (!(double.IsFinite(x) && double.IsFinite(y) && double.IsFinite(z)))
            return;
        if (!Batches.TryClass(double.IsNaN(classValue) ? 0 : classValue, out var code))
            throw new BadInputException($"{name} has a point of class {classValue}, but a class must be {Batches.ClassRule}.");
        buffer.Append(x, y, z, code);
    }
}
