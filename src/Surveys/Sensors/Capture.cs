using NavCluster.Errors;

namespace NavCluster.Surveys.Sensors;

/// <summary>Steps through the data packets of the first VLP-16 in a capture, on a clock that runs on past the hour.</summary>
internal sealed class Capture(Stream stream, string name)
{
    private const double Hour = 3600;

    private readonly PcapReader frames = new(stream, name);
    private uint? scanner;
    private double lastReceipt;
    private bool hasOtherScanner;

    public Vlp16Packet Packet => new(frames.Datagram);

    /// <summary>Of the packet's first firing, in seconds from the top of the hour in which the capture began.</summary>
    public double Time { get; private set; }

    public long Packets { get; private set; }

    public long OtherPackets { get; private set; }

    public IEnumerable<string> Warnings
    {
        get
        {
            if (frames.IsCutShort)
                yield return $"{name} ends in the middle of a packet. All before it is used.";
            if (hasOtherScanner)
                yield return $"{name} holds several scanners. Only the first is used.";
        }
    }

    /// <summary>The least delay from a packet's last firing, before which it cannot leave, to its receipt.</summary>
    public static double EstimateOffset(Stream stream, string name, CancellationToken cancellation)
    {
        var (capture, least) = (new Capture(stream, name), double.MaxValue);
        while (capture.MoveNext(cancellation))
            least = Math.Min(least, capture.frames.Receipt - capture.Time - capture.Packet.Duration);
        return least;
    }

    public bool MoveNext(CancellationToken cancellation)
    {
        while (frames.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (Packet.IsValid && (scanner ??= frames.Sender) == frames.Sender)
            {
                // The time of receipt says how many hours have passed, even across a long pause.
                var stamp = Packet.SecondsPastHour;
                var hours = Packets++ == 0 ? 0 : Math.Round((Time + frames.Receipt - lastReceipt - stamp) / Hour);
                (Time, lastReceipt) = (stamp + hours * Hour, frames.Receipt);
                return true;
            }
            hasOtherScanner |= Packet.IsValid;
            OtherPackets++;
        }
        if (Packets > 0)
            return false;
        throw new BadInputException($"{name} holds no whole VLP-16 data packet. Capture the scanner's UDP port, usually 2368.");
    }
}
