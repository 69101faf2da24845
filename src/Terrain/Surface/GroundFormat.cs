using System.Buffers;
using System.Runtime.CompilerServices;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Surface;

/// <summary>A <see cref="GroundMap"/> as stored: a packed column for each field.</summary>
internal sealed class GroundFormat
{
    /// <summary>Format 1 has no kind, class or height.</summary>
    private const int HazardFieldsOfFormat1 = 6;

    private static readonly Func<GroundNode, int>[] NodeFields =
    [
        node => node.X, node => node.Y, node => node.Z, node => node.IsDeck ? 1 : 0,
        node => node.Footprint.East, node => node.Footprint.North, node => node.WidePlane.East, node => node.WidePlane.North,
        node => node.Room,
    ];

    private static readonly Func<Hazard, int>[] HazardFields =
    [
        hazard => hazard.X, hazard => hazard.Y, hazard => hazard.Radius,
        hazard => hazard.Storey.Z, hazard => hazard.Storey.IsDeck ? 1 : 0, hazard => (int)hazard.Cause,
        hazard => (int)hazard.Kind, hazard => hazard.Class, hazard => hazard.Height,
    ];

    private readonly Buffer<int> column = new(), chosen = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadNodes(BlobReader blob, Grid<GroundNode> into, int cellLevel)
    {
        var field = Array.ConvertAll(NodeFields, _ => blob.Packed());
        var nodes = ArrayPool<GroundNode>.Shared.Rent(field[0].Count);
        for (var i = 0; i < field[0].Count; i++)
        {
            nodes[i] = new(field[0][i], field[1][i], field[2][i], field[3][i] == 1)
            {
                Footprint = new((short)field[4][i], (short)field[5][i]),
                WidePlane = new((short)field[6][i], (short)field[7][i]),
                Room = field[8][i],
            };
        }
        into.Fill(nodes.AsSpan(0, field[0].Count), cellLevel);
        ArrayPool<GroundNode>.Shared.Return(nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadHazards(BlobReader blob, Grid<Hazard> into, int cellLevel)
    {
        var field = Array.ConvertAll(blob.Format == 1 ? HazardFields[..HazardFieldsOfFormat1] : HazardFields, _ => blob.Packed());
        var hazards = ArrayPool<Hazard>.Shared.Rent(field[0].Count);
        for (var i = 0; i < field[0].Count; i++)
        {
            var (storey, cause) = (new Storey(field[3][i], field[4][i] == 1), (Cause)field[5][i]);
            var hazard = new Hazard(field[0][i], field[1][i], field[2][i], storey, cause, KindOf(cause));
            hazards[i] = blob.Format == 1
                ? hazard
                : hazard with { Kind = (HazardKind)field[6][i], Class = (byte)field[7][i], Height = (ushort)field[8][i] };
        }
        into.Fill(hazards.AsSpan(0, field[0].Count), cellLevel);
        ArrayPool<Hazard>.Shared.Return(hazards);
    }

    public BlobWriter Write(BlobWriter blob, Square tile, GroundMap ground, SurfaceRules rules)
    {
        var own = new Square(0, 0, tile.Level).Box;
        Write(blob.Begin().Value(tile), ground.Nodes, own.Grown(rules.MaxHazardRadius), NodeFields);
        Write(blob, ground.Hazards, own.Grown(rules.StoredHazardReach), HazardFields);
        return blob;
    }

    private static HazardKind KindOf(Cause cause) => cause switch
    {
        Cause.Step => HazardKind.Ledge,
        Cause.NoData => HazardKind.Gap,
        Cause.Water => HazardKind.Water,
        _ => HazardKind.Solid,
    };

    private void Write<T>(BlobWriter blob, ReadOnlySpan<T> items, Box kept, Func<T, int>[] fields) where T : IPlaced
    {
        chosen.Clear();
        for (var i = 0; i < items.Length; i++)
        {
            if (kept.Contains(items[i].X, items[i].Y))
                chosen.Add(i);
        }
        var values = column.Resize(chosen.Count);
        foreach (var field in fields)
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = field(items[chosen[i]]);
            blob.Packed(values);
        }
    }
}
