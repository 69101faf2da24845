using NavCluster.Errors;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Sensors;

/// <summary>Steps through the frames of a pcap or pcapng file, and finds the UDP datagram in each.</summary>
internal sealed class PcapReader
{
    private const uint Microseconds = 0xA1B2C3D4, Nanoseconds = 0xA1B23C4D, Section = 0x0A0D0D0A, SectionOrder = 0x1A2B3C4D;
    private const uint InterfaceBlock = 1, PacketBlock = 6;
    private const int LongestRecord = 1 << 20;

    private readonly Stream stream;
    private readonly string name;
    private readonly byte[] record = new byte[LongestRecord];
    private readonly List<(int Link, double Tick)> interfaces = [];
    private readonly bool isPcapng;
    private bool bigEndian;
    private Range datagram;

    public PcapReader(Stream stream, string name)
    {
        (this.stream, this.name) = (stream, name);
        stream.Position = 0;
        var magic = Fill(0, 24) ? Word(0) : 0;
        bigEndian = ReverseEndianness(magic) is Microseconds or Nanoseconds;
        isPcapng = magic == Section;
        if (isPcapng)
            stream.Position = 0;
        else if (bigEndian || magic is Microseconds or Nanoseconds)
            interfaces.Add(((ushort)Word(20), Word(0) == Nanoseconds ? 1e-9 : 1e-6));
        else
            throw new BadInputException($"{name} is not a pcap file. Give a capture as tcpdump or Wireshark saves it, unzipped.");
    }

    /// <summary>When the frame was captured, in seconds since 1970.</summary>
    public double Receipt { get; private set; }

    /// <summary>The IPv4 address that sent the datagram.</summary>
    public uint Sender { get; private set; }

    /// <summary>Empty where the frame holds no whole datagram.</summary>
    public ReadOnlySpan<byte> Datagram => record.AsSpan(datagram);

    /// <summary>Whether the file ended inside a record, as it does when the recorder loses power.</summary>
    public bool IsCutShort { get; private set; }

    public bool MoveNext() => isPcapng ? NextBlock() : NextRecord();

    private bool NextRecord()
    {
        if (!Fill(0, 16) || !Fill(16, Word(8)))
            return false;
        Receipt = Word(0) + Word(4) * interfaces[0].Tick;
        datagram = FindDatagram(interfaces[0].Link, 16, 16 + (int)Word(8));
        return true;
    }

    private bool NextBlock()
    {
        while (Fill(0, 12))
        {
            if (Word(0) == Section)
            {
                bigEndian = ReadUInt32BigEndian(record.AsSpan(8)) == SectionOrder;
                interfaces.Clear();
            }
            if (!Fill(12, Word(4) - 12L))
                return false;
            if (Word(0) == InterfaceBlock)
                interfaces.Add((Half(8), TickOfInterface()));
            if (Word(0) != PacketBlock)
                continue;
            if (Word(8) >= interfaces.Count || Word(20) > Word(4) - 32L)
                throw Damaged();
            var (link, tick) = interfaces[(int)Word(8)];
            Receipt = ((ulong)Word(12) << 32 | Word(16)) * tick;
            datagram = FindDatagram(link, 28, 28 + (int)Word(20));
            return true;
        }
        return false;
    }

    private double TickOfInterface()
    {
        const int Resolution = 9;
        for (var option = 16; option + 8 < Word(4); option += 4 + (Half(option + 2) + 3 & ~3))
        {
            if (Half(option) == Resolution)
                return Math.Pow(record[option + 4] < 0x80 ? 10 : 2, -(record[option + 4] & 0x7F));
        }
        return 1e-6;
    }

    private Range FindDatagram(int link, int start, int end)
    {
        const int Loopback = 0, Ethernet = 1, Raw = 101, Cooked = 113, RawIPv4 = 228, Cooked2 = 276, Udp = 17, UdpHeader = 8;
        var ip = start + link switch
        {
            Loopback => 4,
            Ethernet => Network(start + 12) == 0x8100 ? 18 : 14,
            Raw or RawIPv4 => 0,
            Cooked => 16,
            Cooked2 => 20,
            _ => end - start,
        };
        if (ip + 20 > end || record[ip] >> 4 != 4 || record[ip + 9] != Udp || (Network(ip + 6) & 0x3FFF) != 0)
            return default;
        var udp = ip + 4 * (record[ip] & 15);
        Sender = ReadUInt32BigEndian(record.AsSpan(ip + 12));
        return udp + UdpHeader <= end && Network(udp + 4) is >= UdpHeader and var length && udp + length <= end
            ? (udp + UdpHeader)..(udp + length)
            : default;
    }

    private bool Fill(int at, long count)
    {
        if (count < 0 || at + count > LongestRecord)
            throw Damaged();
        var read = stream.ReadAtLeast(record.AsSpan(at, (int)count), (int)count, throwOnEndOfStream: false);
        IsCutShort = read < count && at + read > 0;
        return read == count;
    }

    private BadInputException Damaged() => new($"{name} is damaged near byte {stream.Position}. Copy it again, or cut it there.");

    private uint Word(int at) => bigEndian ? ReadUInt32BigEndian(record.AsSpan(at)) : ReadUInt32LittleEndian(record.AsSpan(at));

    private int Half(int at) => bigEndian ? Network(at) : ReadUInt16LittleEndian(record.AsSpan(at));

    private int Network(int at) => ReadUInt16BigEndian(record.AsSpan(at));
}
