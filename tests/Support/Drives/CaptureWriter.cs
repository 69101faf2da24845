using System.Buffers.Binary;

namespace NavCluster.Tests;

/// <summary>Writes a VLP-16's packets as tcpdump would save them, or as Wireshark would.</summary>
internal sealed class CaptureWriter : IDisposable
{
    private readonly BinaryWriter file;
    private readonly bool pcapng;

    public CaptureWriter(string path, bool pcapng = false)
    {
        (file, this.pcapng) = (new(File.Create(path)), pcapng);
        if (pcapng)
            Words(0x0A0D0D0A, 28, 0x1A2B3C4D, 1, uint.MaxValue, uint.MaxValue, 28, 1, 32, 1, 65535, 0x10009, 9, 0, 32);
        else
            Words(0xA1B2C3D4, 0x40002, 0, 0, 65535, 1);
    }

    /// <param name="azimuth">Degrees, for each block.</param>
    /// <param name="range">Metres, for each block and channel.</param>
    public static byte[] Packet(double time, Func<int, double> azimuth, Func<int, int, double> range, bool dual = false)
    {
        var packet = new byte[1206];
        for (var block = 0; block < 12; block++)
        {
            Put(100 * block, 0xEEFF);
            Put(100 * block + 2, Math.Round(azimuth(block) * 100) % 36_000);
            for (var channel = 0; channel < 32; channel++)
                Put(100 * block + 4 + 3 * channel, Math.Round(range(block, channel) * 500));
        }
        BinaryPrimitives.WriteUInt32LittleEndian(packet.AsSpan(1200), (uint)Math.Round(time % 3600 * 1e6));
        (packet[1204], packet[1205]) = ((byte)(dual ? 0x39 : 0x37), 0x22);
        return packet;

        void Put(int at, double value) => BinaryPrimitives.WriteUInt16LittleEndian(packet.AsSpan(at), (ushort)value);
    }

    public void Write(double receipt, byte[] datagram)
    {
        byte[] frame = [.. new byte[42], .. datagram];
        (frame[12], frame[14], frame[23]) = (8, 0x45, 17);
        BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(16), (ushort)(datagram.Length + 28));
        BinaryPrimitives.WriteUInt16BigEndian(frame.AsSpan(38), (ushort)(datagram.Length + 8));
        var (length, padding, nanoseconds) = ((uint)frame.Length, -frame.Length & 3, (ulong)(receipt * 1e9));
        if (pcapng)
            Words(6, 32 + length + (uint)padding, 0, (uint)(nanoseconds >> 32), (uint)nanoseconds, length, length);
        else
            Words((uint)receipt, (uint)(receipt % 1 * 1e6), length, length);
        file.Write(frame);
        if (!pcapng)
            return;
        file.Write(new byte[padding]);
        Words(32 + length + (uint)padding);
    }

    public void Dispose() => file.Dispose();

    private void Words(params uint[] words) => Array.ForEach(words, file.Write);
}
