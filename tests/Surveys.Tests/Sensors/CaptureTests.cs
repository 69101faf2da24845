using System.Numerics;
using NavCluster.Errors;
using NavCluster.Surveys.Sensors;

namespace NavCluster.Surveys.Tests.Sensors;

public sealed class CaptureTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private GeoreferenceOptions Options => new(folder.PathOf("in.pcap"), folder.PathOf("out.las"));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_real_capture_gives_every_return_in_its_packets()
    {
        var report = Run(Options with { Capture = TestData.PathOf("scans/vlp16.pcap"), MinRange = 0 });
        Assert.Equal((73_486, 293, 57), (report.Points, report.Packets, report.OtherPackets));
    }

    [Fact]
    public void Each_firing_has_its_own_time_and_azimuth_even_past_north()
    {
        var echoes = Decode(CaptureWriter.Packet(0, block => 358 + 0.4 * block, (_, _) => 100));

        Assert.Equal(384, echoes.Length);
        foreach (var (index, echo) in echoes.Index())
        {
            var microseconds = index / 16 * 55.296 + index % 16 * 2.304;
            Assert.Equal(microseconds, echo.Delay * 1e6, 0.01);
            Assert.Equal(-2 + 0.4 * microseconds / 110.592, double.RadiansToDegrees(Math.Atan2(-echo.At.Y, echo.At.X)), 0.001);
        }
        Assert.Equal(-25.8819 + 0.0112, echoes[0].At.Z, 0.0002);
    }

    [Fact]
    public void Dual_returns_share_a_firing_and_a_repeated_one_counts_once()
    {
        static double Range(int block, int channel) => channel switch { 0 => 9 - block % 2 * 4, 1 => 7, _ => 0 };

        var echoes = Decode(CaptureWriter.Packet(0, block => block / 2 * 0.4, Range, dual: true));

        Assert.Equal(18, echoes.Length);
        Assert.Equal(
            [(5, 1, 2), (9, 2, 2), (7, 1, 1)],
            echoes[..3].Select(echo => ((int)Math.Round(echo.Range), (int)echo.ReturnNumber, (int)echo.ReturnCount)));
        Assert.Equal(5 * 110.592e-6, echoes[15].Delay, 1e-8);
        Assert.Equal(echoes[15].Delay, echoes[16].Delay);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Time_runs_on_past_the_hour_and_a_capture_may_be_cut_short(bool pcapng)
    {
        using (var writer = new CaptureWriter(Options.Capture, pcapng))
        {
            foreach (var time in new[] { 3599.5, 3600.5, 6000, 6001 })
            {
                writer.Write(time + 1e6, new byte[511]);
                writer.Write(time + 1e6, CaptureWriter.Packet(time, _ => 0, (_, channel) => channel == 0 ? 0.5 : 2));
            }
        }
        File.WriteAllBytes(Options.Capture, File.ReadAllBytes(Options.Capture)[..^100]);

        var report = Run(Options);

        Assert.Equal((3 * 372, 36, 4), (report.Points, report.Dropped.TooNear, report.OtherPackets));
        Assert.Equal(1e6 - 0.0013, report.ClockOffsets.Scanner, 0.0001);
        Assert.Contains("middle of a packet", Assert.Single(report.Warnings));
    }

    [Fact]
    public void A_damaged_capture_is_read_or_refused_by_name()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 200; trial++)
        {
            using (var writer = new CaptureWriter(Options.Capture, pcapng: trial % 2 == 0))
                writer.Write(1, CaptureWriter.Packet(1, _ => 0, (_, _) => 2));
            var bytes = File.ReadAllBytes(Options.Capture);
            bytes[random.Next(140)] = (byte)random.Next(256);
            File.WriteAllBytes(Options.Capture, bytes);

            if (Record.Exception(() => Run(Options)) is { } failure)
                Assert.Contains("in.pcap", Assert.IsType<BadInputException>(failure).Message);
        }
    }

    [Fact]
    public void A_timeline_finds_its_place_again_when_time_goes_far_back()
    {
        var readings = Enumerable.Range(0, 20_000).Select(step => new Reading<Vector2>(step, new(step, 0)));
        using var timeline = new Timeline<Vector2>(readings, 1, Vector2.Lerp);
        foreach (var time in new[] { 5.5, 19_000.25, 18_999, 0, 3.75 })
            Assert.Equal((Coverage.Covered, time), (timeline.At(time, out var value), value.X));
        Assert.Equal(Coverage.Outside, timeline.At(20_000, out _));
    }

    private static GeoreferenceReport Run(GeoreferenceOptions options) => Georeferencer.Run(options, CancellationToken.None);

    private static LaserReturn[] Decode(byte[] packet)
    {
        var echoes = new LaserReturn[Vlp16Packet.MaxEchoes];
        return echoes[..new Vlp16Packet(packet).Decode(echoes)];
    }
}
