using NavCluster.Surveys.Las;
using NavCluster.Surveys.Laz.Fields;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz;

/// <summary>How a file is compressed, from the record that says so (clause 7), checked against its header.</summary>
internal sealed class LazScheme
{
    private const string Recompress = "Compress it again with a current LASzip or PDAL, or export it as LAS.";
    private const ushort RecordId = 22204;
    private const int ChunkSizeAt = 12, ItemCountAt = 32, ItemsAt = 34, ItemBytes = 6;
    private const int Unchunked = 1, Pointwise = 2, Layered = 3;

    public LazScheme(FileBytes file, LasHeader header, RecordDirectory directory)
    {
        // The specification prints the second name, but files carry the first.
        ReadOnlySpan<byte> data = directory.Find("laszip encoded", RecordId) ?? directory.Find("LAZ encoded", RecordId)
            ?? throw file.Refusal("it is marked as compressed, but has no record that says how");
        if (data.Length < ItemsAt || data.Length < ItemsAt + ItemBytes * ReadUInt16LittleEndian(data[ItemCountAt..]))
            throw file.Refusal("the record that describes its compression is cut short");

        var layout = header.Layout;
        int compressor = ReadUInt16LittleEndian(data), coder = ReadUInt16LittleEndian(data[2..]);
        IsLayered = layout.Format.IsExtended;
        if (coder != 0 || !(IsLayered ? compressor == Layered : compressor is Unchunked or Pointwise))
        {
            throw file.Refusal(
                $"LAZ compressor {compressor} with coder {coder} is not supported for point format {layout.Format.Number}",
                Recompress);
        }

        var items = ItemsOf(layout);
        CheckItems(file, items, data.Slice(ItemsAt, ItemBytes * ReadUInt16LittleEndian(data[ItemCountAt..])));
        HasVersion3Channels = ReadUInt16LittleEndian(data[(ItemsAt + 4)..]) == 3;
        Attributes = AttributesOf(items);
        RecordLength = layout.RecordLength;
        IsChunked = compressor != Unchunked;
        var chunkSize = ReadUInt32LittleEndian(data[ChunkSizeAt..]);
        PointsPerChunk = !IsChunked ? header.PointCount : chunkSize is 0 or uint.MaxValue ? null : chunkSize;
    }

    private enum Item
    {
        Byte = 0,
        Point10 = 6,
        GpsTime11,
        Rgb12,
        WavePacket13,
        Point14,
        Rgb14,
        RgbNir14,
        WavePacket14,
        Byte14,
    }

    public bool IsLayered { get; }

    public bool IsChunked { get; }

    /// <summary>Null where chunks vary in size.</summary>
    public long? PointsPerChunk { get; }

    public int RecordLength { get; }

    /// <summary>The fields after those that the formats share, in order. In layered files each is a layer.</summary>
    public Field[] Attributes { get; }

    /// <summary>Whether attributes follow scanner channels in the faulty way that item version 4 corrects.</summary>
    public bool HasVersion3Channels { get; }

    private static List<(Item Item, int Length)> ItemsOf(LasLayout layout)
    {
        var (format, extended) = (layout.Format.Number, layout.Format.IsExtended);
        List<(Item, int)> items = [extended ? (Item.Point14, ScannerChannel.Length) : (Item.Point10, Point10Decoder.Length)];
        if (format is 1 or 3 or 4 or 5)
            items.Add((Item.GpsTime11, TimeDecoder.Length));
        if (format is 2 or 3 or 5 or 7)
            items.Add((extended ? Item.Rgb14 : Item.Rgb12, ColourDecoder.Length));
        if (format is 8 or 10)
            items.Add((Item.RgbNir14, ColourDecoder.Length + InfraredDecoder.Length));
        if (format is 4 or 5 or 9 or 10)
            items.Add((extended ? Item.WavePacket14 : Item.WavePacket13, WavePacketDecoder.Length));
        if (layout.ExtraBytes > 0)
            items.Add((extended ? Item.Byte14 : Item.Byte, layout.ExtraBytes));
        return items;
    }

    private void CheckItems(FileBytes file, List<(Item Item, int Length)> expected, ReadOnlySpan<byte> stated)
    {
        const string Mismatch = "its compressed items do not match the point format and record length in its header";
        if (stated.Length != expected.Count * ItemBytes)
            throw file.Refusal(Mismatch);

        int layeredVersion = ReadUInt16LittleEndian(stated[4..]);
        foreach (var (item, length) in expected)
        {
            if ((Item)ReadUInt16LittleEndian(stated) != item || ReadUInt16LittleEndian(stated[2..]) != length)
                throw file.Refusal(Mismatch);

            int version = ReadUInt16LittleEndian(stated[4..]);
            var supported = IsLayered
                ? version is 3 or 4 && version == layeredVersion
                : version == 2 || (item, version) is (Item.WavePacket13, 1);
            if (!supported)
                throw file.Refusal($"LAZ item {item} version {version} is not supported", Recompress);
            stated = stated[ItemBytes..];
        }
    }

    private static Field[] AttributesOf(List<(Item Item, int Length)> items)
    {
        var fields = new List<Field>();
        var start = items[0].Length;
        foreach (var (item, length) in items)
        {
            if (item is Item.GpsTime11)
                Add(length, first => new TimeDecoder(first, codesRepeats: true));
            if (item is Item.Rgb12 or Item.Rgb14 or Item.RgbNir14)
                Add(ColourDecoder.Length, _ => new ColourDecoder());
            if (item is Item.RgbNir14)
                Add(InfraredDecoder.Length, _ => new InfraredDecoder());
            if (item is Item.WavePacket13 or Item.WavePacket14)
                Add(length, _ => new WavePacketDecoder());
            for (var i = 0; item is Item.Byte or Item.Byte14 && i < length; i++)
                Add(1, _ => new ExtraByteDecoder());
        }

        return [.. fields];

        void Add(int length, Func<ReadOnlySpan<byte>, IFieldDecoder> newDecoder)
        {
            fields.Add(new(start, length, newDecoder));
            start += length;
        }
    }
}
