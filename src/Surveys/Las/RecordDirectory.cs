using System.Text;
using NavCluster.Surveys.Coordinates;
using static System.Buffers.Binary.BinaryPrimitives;
using static NavCluster.Surveys.Las.LasVariableRecord;

namespace NavCluster.Surveys.Las;

/// <summary>Where a file's variable-length records lie. Their data, which may be large, is read only on demand.</summary>
internal sealed class RecordDirectory
{
    public const int HeaderBytes = 54, ExtendedHeaderBytes = 60;

    private const int MaxRecords = 65_536, MaxDataBytes = 256 << 20;

    private readonly FileBytes file;
    private readonly List<Entry> entries = [];

    public RecordDirectory(FileBytes file, LasHeader header)
    {
        this.file = file;

        // Files that count more records than they hold are common and otherwise sound, so the room decides.
        long position = header.Size;
        for (var i = 0; i < header.VariableRecordCount && position + HeaderBytes <= header.PointsStart; i++)
        {
            var entry = ReadEntry(position, extended: false);
            Add(entry with { Length = Math.Min(entry.Length, header.PointsStart - entry.Start) });
            position = entry.Start + entry.Length;
        }

        // A lost extended record is not forgiven: it may be the one that gives the units.
        position = header.ExtendedRecordsStart;
        for (var i = 0; i < header.ExtendedRecordCount && position != 0; i++)
        {
            if (position < header.PointsStart)
                throw file.Refusal($"its extended records are said to start at byte {position:N0}, before the points");
            var entry = ReadEntry(position, extended: true);
            if (entry.Length < 0 || entry.Length > file.Length - entry.Start)
                throw file.Refusal($"it is cut short at {file.Length:N0} bytes, inside extended record {i + 1}");
            Add(entry);
            position = entry.Start + entry.Length;
        }
    }

    /// <summary>The last such record that is not blank, since an update is appended.</summary>
    public byte[]? Find(string userId, ushort recordId) => entries
        .Where(entry => entry.RecordId == recordId && entry.UserId.Equals(userId, StringComparison.OrdinalIgnoreCase))
        .Reverse()
        .Select(DataOf)
        .FirstOrDefault(data => data.AsSpan().ContainsAnyExcept((byte)0));

    /// <summary>Reads the records now, and leaves their interpretation until someone asks.</summary>
    public Lazy<SpatialReference> ReadReference(bool wktFlagSet)
    {
        var (keys, doubles, ascii) = (Find(Projection, GeoKeysId), Find(Projection, GeoDoublesId), Find(Projection, GeoAsciiId));
        var wktBytes = Find(Projection, WktId) ?? (keys is null ? Find("liblas", WktId) : null);
        var wkt = wktBytes is null ? null : Encoding.UTF8.GetString(LasText.BeforeNull(wktBytes));
        return new(() => SpatialReference.FromLasRecords(keys, doubles, ascii, wkt, wktFlagSet));
    }

    /// <summary>The records that stay true when the points are written anew, uncompressed and perhaps fewer.</summary>
    public List<LasVariableRecord> ReadPortable() =>
    [
        .. entries.Where(entry => !DescribesStorage(entry)).Select(entry =>
            new LasVariableRecord(entry.UserId, entry.RecordId, DataOf(entry))
            {
                Description = entry.Description,
                IsExtended = entry.IsExtended,
            }),
    ];

    /// <summary>Compression, spatial indexes and waveform samples.</summary>
    private static bool DescribesStorage(Entry entry) =>
        (entry.UserId, entry.RecordId) is ("laszip encoded" or "LAZ encoded" or "copc", _)
            or ("entwine", 1 or 1000) or ("LAStools", 30) or ("LASF_Spec", 65535);

    private void Add(Entry entry)
    {
        if (entries.Count == MaxRecords)
            throw file.Refusal($"it has more than {MaxRecords:N0} variable-length records");
        entries.Add(entry);
    }

    private Entry ReadEntry(long position, bool extended)
    {
        ReadOnlySpan<byte> bytes = file.At(position, extended ? ExtendedHeaderBytes : HeaderBytes);
        var length = extended ? ReadInt64LittleEndian(bytes[20..]) : ReadUInt16LittleEndian(bytes[20..]);
        var (userId, description) = (LasText.Read(bytes[2..18]), LasText.Read(bytes[^32..]));
        return new(userId, ReadUInt16LittleEndian(bytes[18..]), description, extended, position + bytes.Length, length);
    }

    private byte[] DataOf(Entry entry) => entry.Length <= MaxDataBytes
        ? file.At(entry.Start, (int)entry.Length).ToArray()
        : throw file.Refusal(
            $"its record {entry.RecordId} has {entry.Length:N0} bytes, over the limit of {MaxDataBytes:N0}",
            "Export it without that record.");

    private sealed record Entry(string UserId, ushort RecordId, string Description, bool IsExtended, long Start, long Length);
}
