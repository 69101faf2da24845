using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys;

/// <summary>A run of points that can be read without the others. Each format says what the numbers count.</summary>
public readonly record struct FilePart(long Start, long Length);

/// <summary>One file of points, in any supported format. Not safe for use by several threads.</summary>
public abstract class PointFile
{
    /// <summary>The coordinate system and units as the file states them.</summary>
    public abstract SpatialReference Reference { get; }

    /// <summary>The number of points; an estimate where the format does not state it.</summary>
    public abstract long ExpectedPoints { get; }

    /// <summary>Parts of about that many points which, in order, make up the file.</summary>
    public abstract IReadOnlyList<FilePart> Split(long pointsPerPart);

    /// <summary>Fills <paramref name="buffer"/> again and again with the part's points, in file order.</summary>
    public abstract IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer);
}
