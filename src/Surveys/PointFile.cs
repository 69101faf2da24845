using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Las;
using NavCluster.Surveys.Pcd;
using NavCluster.Surveys.Ply;
using NavCluster.Surveys.Text;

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

    /// <summary>
    /// Opens a file by its signature, or by its name where the format has none. The stream stays the caller's and must
    /// outlive the reading. Errors call the file <paramref name="name"/>.
    /// </summary>
    public static PointFile Open(Stream seekable, string name, SurveyOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        Span<byte> start = stackalloc byte[16];
        seekable.Position = 0;
        start = start[..seekable.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];

        var extension = Path.GetExtension(name).ToUpperInvariant();
        if (start.StartsWith(LasHeader.Signature) || extension is ".LAS" or ".LAZ")
            return LasFile.Open(seekable, name);
        if (PlyFile.HasSignature(start) || extension is ".PLY")
            return PlyFile.Open(seekable, name);
        if (PcdFile.HasSignature(start) || extension is ".PCD")
            return PcdFile.Open(seekable, name);
        return new TextCloud(seekable, name, options);
    }

    /// <summary>Parts of about that many points which, in order, make up the file.</summary>
    public abstract IReadOnlyList<FilePart> Split(long pointsPerPart);

    /// <summary>Fills <paramref name="buffer"/> again and again with the part's points, in file order.</summary>
    public abstract IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer);
}
