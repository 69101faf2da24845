namespace NavCluster.Surveys.Tests.Laz;

/// <summary>The specification's arithmetic encoder with no thought for speed, as a reference for the decoder.</summary>
internal sealed class PlainEncoder
{
    private readonly List<byte> bytes = [];
    private readonly Model widths = new(33);
    private readonly Dictionary<int, Model> topBits = [];
    private long start, length = uint.MaxValue;

    public void Write(Model model, int symbol)
    {
        var unit = length >> 15;
        var low = model.Bounds[symbol] * unit;
        Narrow(low, (symbol + 1 < model.Bounds.Length ? model.Bounds[symbol + 1] * unit : length) - low);
        model.Count(symbol);
    }

    /// <summary>Any 32-bit difference but 0 and 1, which have a model of another kind.</summary>
    public void WriteDifference(long difference)
    {
        var width = Enumerable.Range(1, 32).First(k => difference > -(1L << k) && difference <= 1L << k);
        Write(widths, width);
        if (width == 32)
            return;

        var (code, plain) = (difference < 0 ? difference + (1L << width) - 1 : difference - 1, Math.Max(width - 8, 0));
        topBits.TryAdd(width, new(1 << (width - plain)));
        Write(topBits[width], (int)(code >> plain));
        WriteBits(code % (1L << plain), plain);
    }

    public byte[] Finish()
    {
        var wide = length > 1 << 25;
        Narrow(wide ? 1 << 24 : 1 << 23, wide ? 1 << 23 : 1 << 15);
        return [.. bytes, .. new byte[wide ? 3 : 2]];
    }

    private void WriteBits(long bits, int count)
    {
        if (count > 19)
        {
            WriteBits(bits % 65536, 16);
            (bits, count) = (bits >> 16, count - 16);
        }

        Narrow(bits * (length >> count), length >> count);
    }

    private void Narrow(long low, long width)
    {
        (start, length) = (start + low, width);
        var carry = start > uint.MaxValue;
        for (var i = bytes.Count - 1; carry; i--)
            carry = ++bytes[i] == 0;
        for (start = (uint)start; length < 1 << 24; length <<= 8, start = (uint)(start << 8))
            bytes.Add((byte)(start >> 24));
    }

    internal sealed class Model
    {
        private long[] counts;
        private int period, seen;

        public Model(int symbols)
        {
            counts = [.. Enumerable.Repeat(1L, symbols)];
            Bounds = new long[symbols];
            period = (symbols + 6) / 2;
            Share();
        }

        public long[] Bounds { get; }

        public void Count(int symbol)
        {
            counts[symbol]++;
            if (++seen < period)
                return;
            if (counts.Sum() > 1 << 15)
                counts = [.. counts.Select(count => (count + 1) / 2)];
            (seen, period) = (0, Math.Min(period * 5 / 4, 8 * (counts.Length + 6)));
            Share();
        }

        private void Share()
        {
            var (scale, sum) = ((1L << 31) / counts.Sum(), 0L);
            for (var i = 0; i < counts.Length; sum += counts[i++])
                Bounds[i] = scale * sum >> 16;
        }
    }
}
