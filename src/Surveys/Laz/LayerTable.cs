using NavCluster.Surveys.Laz.Fields;
using static System.Buffers.Binary.BinaryPrimitives;

namespace NavCluster.Surveys.Laz;

/// <summary>What follows the first record of a layered chunk: its count of points and its layers' sizes (clause 10.7).</summary>
internal sealed class LayerTable
{
    public LayerTable(LazScheme scheme, ReadOnlySpan<byte> chunk)
    {
        ChunkBytes = EndIn(scheme);
        if (chunk.Length < ChunkBytes)
            throw new InvalidDataException("it is shorter than its table of layers");

        var numbers = chunk[scheme.RecordLength..];
        Points = ReadUInt32LittleEndian(numbers);
        Layers = new (long, long)[Point14Layers.Count + scheme.Attributes.Length];
        for (var i = 0; i < Layers.Length; i++)
        {
            Layers[i] = (ChunkBytes, ReadUInt32LittleEndian(numbers[(4 + 4 * i)..]));
            ChunkBytes += Layers[i].Length;
        }
    }

    public long Points { get; }

    public (long Start, long Length)[] Layers { get; }

    public long ChunkBytes { get; }

    /// <summary>How far into a chunk its table ends.</summary>
    public static int EndIn(LazScheme scheme) => scheme.RecordLength + 4 * (1 + Point14Layers.Count + scheme.Attributes.Length);
}
