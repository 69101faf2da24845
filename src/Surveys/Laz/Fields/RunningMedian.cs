using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace NavCluster.Surveys.Laz.Fields;

/// <summary>
/// The "streaming median" of clause 12.1: the middle of five sorted numbers, of which each new one pushes out the lowest or
/// the highest. Which is known beforehand, so only four are kept, in one vector, and adding needs no branch.
/// </summary>
internal struct RunningMedian
{
    private Vector128<int> kept;

    /// <summary>All bits set when the lowest of the five was dropped, and none when the highest was.</summary>
    private int droppedLowest;

    public int Value { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int number)
    {
        var added = Vector128.Create(number);
        var before = Vector128.Shuffle(kept, Vector128.Create(0, 0, 1, 2)).WithElement(0, int.MinValue);
        var after = Vector128.Shuffle(kept, Vector128.Create(1, 2, 3, 3)).WithElement(3, int.MaxValue);
        var lowestFour = Vector128.Max(before, Vector128.Min(kept, added));
        var highestFour = Vector128.Min(after, Vector128.Max(kept, added));

        // A number above the old median drops the lowest, one below it the highest, and a tie changes sides.
        droppedLowest = (int)(((long)Value - number - 1 - droppedLowest) >> 63);
        kept = Vector128.ConditionalSelect(Vector128.Create(droppedLowest), highestFour, lowestFour);
        Value = lowestFour[2];
    }
}
