using System.Runtime.CompilerServices;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Scatter;

/// <summary>A 16 m square that holds points, by column and row.</summary>
public readonly record struct SampleCell(long Column, long Row)
{
    public const int Level = 14;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Rank() => Hashing.Position(Column, Row, 0);

    public Square Square() => new(Column << Level, Row << Level, Level);
}

/// <summary>
/// Picks the occupied cells with the lowest hashes. That is a fair sample of the surveyed area which does not depend on the
/// order of the points, on duplicates, or on how they were divided into files and runs.
/// </summary>
internal sealed class SampleCells
{
    private const int Size = 48;

    private readonly SortedList<ulong, SampleCell> chosen = [];
    private ulong worstRank = ulong.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(SampleCell cell)
    {
        if (cell.Rank() is var rank && rank < worstRank)
            Admit(cell, rank);
    }

    /// <summary>Whether it is chosen, or ranks before every cell that was displaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(SampleCell cell) => cell.Rank() < worstRank;

    private void Admit(SampleCell cell, ulong rank)
    {
        if (!chosen.TryAdd(rank, cell) || chosen.Count <= Size)
            return;
        worstRank = chosen.GetKeyAtIndex(Size);
        chosen.RemoveAt(Size);
    }

    public SampleCell[] ToArray() => [.. chosen.Values];
}
