using System.Numerics;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Sensors;

/// <summary>A return in the scanner's frame: x towards azimuth zero, y to the left, z up.</summary>
/// <param name="Delay">Seconds since the packet's first firing.</param>
internal readonly record struct LaserReturn(Vector3 At, float Range, float Delay, byte ReturnNumber, byte ReturnCount);

/// <summary>
/// A Velodyne VLP-16 data packet: 12 blocks of an azimuth and two firings of 16 lasers, then a time. With dual returns the
/// blocks come in pairs, which share their firings.
/// </summary>
internal readonly ref struct Vlp16Packet(ReadOnlySpan<byte> bytes)
{
    public const int MaxEchoes = Blocks * Channels;

    private const int Length = 1206, Blocks = 12, BlockBytes = 100, Lasers = 16, Channels = 2 * Lasers;
    private const int TimeAt = 1200, ModeAt = 1204, ProductAt = 1205;
    private const int BlockFlag = 0xEEFF, DualMode = 0x39, Product = 0x22;
    private const int FullTurn = 36_000, LongestBlockTurn = 100;
    private const float LaserSeconds = 2.304e-6f, FiringSeconds = 55.296e-6f, BlockSeconds = 2 * FiringSeconds;
    private const float MetresPerUnit = 0.002f, RadiansPerUnit = MathF.Tau / FullTurn;

    /// <summary>The beams cross this far from the axis, so each leaves the axis a little above or below the origin.</summary>
    private const float FocusMetres = 0.04191f;

    private static readonly (float Sin, float Cos, float Height, float Delay)[] Beams =
    [
        .. from channel in Enumerable.Range(0, Channels)
           let laser = channel % Lasers
           let elevation = float.DegreesToRadians(laser % 2 == 0 ? laser - 15 : laser)
           let delay = channel / Lasers * FiringSeconds + laser * LaserSeconds
           select (MathF.Sin(elevation), MathF.Cos(elevation), -FocusMetres * MathF.Tan(elevation), delay),
    ];

    private readonly ReadOnlySpan<byte> bytes = bytes;

    public bool IsValid
    {
        get
        {
            var valid = bytes.Length == Length && bytes[ProductAt] == Product;
            for (var block = 0; valid && block < Blocks; block++)
                valid = ReadUInt16LittleEndian(bytes[(block * BlockBytes)..]) == BlockFlag && Azimuth(block) <= FullTurn;
            return valid;
        }
    }

    /// <summary>The time of the first firing.</summary>
    public double SecondsPastHour => ReadUInt32LittleEndian(bytes[TimeAt..]) * 1e-6;

    /// <summary>From the first firing to the last.</summary>
    public float Duration => (Blocks / Stride - 1) * BlockSeconds + Beams[^1].Delay;

    private int Stride => bytes[ModeAt] == DualMode ? 2 : 1;

    /// <summary>Returns how many echoes there are. One that fills both places of a dual return counts once.</summary>
    public int Decode(Span<LaserReturn> echoes)
    {
        var (count, stride) = (0, Stride);
        for (var block = 0; block < Blocks; block += stride)
        {
            var (sin, cos) = MathF.SinCos(Azimuth(block) * RadiansPerUnit);
            var spin = TurnDuring(block) * RadiansPerUnit / BlockSeconds;
            var start = block / stride * BlockSeconds;
            for (var channel = 0; channel < Channels; channel++)
            {
                var (one, other) = (Distance(block, channel), Distance(block + stride - 1, channel));
                var (near, far) = (Math.Min(one, other), Math.Max(one, other));
                if (far == 0)
                    continue;

                // The head turns under a degree in a block, which two terms of the series follow closely.
                var beam = Beams[channel];
                var turn = spin * beam.Delay;
                var along = 1 - turn * turn / 2;
                var ray = new Vector3(beam.Cos * (cos * along - sin * turn), -beam.Cos * (sin * along + cos * turn), beam.Sin);
                var source = new Vector3(0, 0, beam.Height);
                var returns = (byte)(near > 0 && near < far ? 2 : 1);
                for (byte number = 1; number <= returns; number++)
                {
                    var range = (number < returns ? near : far) * MetresPerUnit;
                    echoes[count++] = new(source + ray * range, range, start + beam.Delay, number, returns);
                }
            }
        }
        return count;
    }

    /// <summary>The last block has no next, and a narrowed field of view makes the azimuth jump. Both borrow a turn.</summary>
    private int TurnDuring(int block)
    {
        for (var tried = 0; tried < Blocks; tried += Stride)
        {
            var from = (block - tried + Blocks) % Blocks;
            if (from + Stride >= Blocks)
                continue;
            var turn = (Azimuth(from + Stride) - Azimuth(from) + FullTurn) % FullTurn;
            if (turn <= LongestBlockTurn)
                return turn;
        }
        return 0;
    }

    private int Azimuth(int block) => ReadUInt16LittleEndian(bytes[(block * BlockBytes + 2)..]);

    private int Distance(int block, int channel) => ReadUInt16LittleEndian(bytes[(block * BlockBytes + 4 + 3 * channel)..]);
}
