using System.Runtime.CompilerServices;
using NavCluster.Errors;

namespace NavCluster.Occupancy;

/// <summary>Marks the voxels that one scan's rays meet. Lengths are in voxels.</summary>
internal sealed class RayCaster(Dictionary<Cell, Brick> bricks, int maxBricks)
{
    /// <summary>The bricks that may hold marks.</summary>
    public List<Brick> Reached { get; } = [];

    public Brick BrickOf(Cell voxel) => Reach(FindOrAdd(Brick.PlaceOf(voxel)));

    /// <summary>
    /// Marks a miss in every voxel of the segment but the last, by Amanatides and Woo's traversal. Returns the last's brick.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Brick Cast(Brick brick, Position from, Position to)
    {
        var (first, last) = (Cell.Holding(from), Cell.Holding(to));
        var x = new Axis(from.X, to.X, first.X, last.X);
        var y = new Axis(from.Y, to.Y, first.Y, last.Y);
        var z = new Axis(from.Z, to.Z, first.Z, last.Z);
        for (var voxels = x.Remaining + y.Remaining + z.Remaining; voxels > 0; voxels--)
        {
            brick.Misses.Add(Brick.IndexOf(x.InBrick, y.InBrick, z.InBrick));
            if (x.NextCrossing < y.NextCrossing && x.NextCrossing < z.NextCrossing)
            {
                if (x.AdvanceLeavesBrick())
                    brick = Beside(brick, 0, x.Direction);
            }
            else if (y.NextCrossing < z.NextCrossing)
            {
                if (y.AdvanceLeavesBrick())
                    brick = Beside(brick, 1, y.Direction);
            }
            else if (z.AdvanceLeavesBrick())
            {
                brick = Beside(brick, 2, z.Direction);
            }
        }
        return brick;
    }

    private Brick Beside(Brick brick, int axis, int direction)
    {
        var (x, y, z) = brick.Place;
        return Reach(brick.Neighbours[2 * axis + (direction > 0 ? 1 : 0)] ??= FindOrAdd(axis switch
        {
            0 => new(x + direction, y, z),
            1 => new(x, y + direction, z),
            _ => new(x, y, z + direction),
        }));
    }

    private Brick Reach(Brick brick)
    {
        if (!brick.IsInScan)
        {
            brick.IsInScan = true;
            Reached.Add(brick);
        }
        return brick;
    }

    private Brick FindOrAdd(Cell place)
    {
        if (bricks.TryGetValue(place, out var brick))
            return brick;
        if (bricks.Count < maxBricks)
            return bricks[place] = new(place);
        throw new BadInputException(
            $"The map would pass its limit of {(long)maxBricks * Brick.Voxels:N0} voxels. "
            + "Give a larger `voxelSize` or a shorter `maxRange`.");
    }

    /// <summary>A ray's progress along one axis. Crossings are fractions of its length.</summary>
    private struct Axis(double from, double to, long first, long last)
    {
        public readonly int Direction = last > first ? 1 : -1;
        public int Remaining = (int)Math.Abs(last - first);
        public int InBrick = (int)(first & Brick.Last);
        public double NextCrossing = last == first ? double.MaxValue : ((last > first ? first + 1 : first) - from) / (to - from);

        private readonly double betweenCrossings = 1 / Math.Abs(to - from);

        // Counting the voxels keeps rounding from carrying a ray past its end.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool AdvanceLeavesBrick()
        {
            NextCrossing = --Remaining > 0 ? NextCrossing + betweenCrossings : double.MaxValue;
            var next = InBrick + Direction;
            InBrick = next & Brick.Last;
            return next != InBrick;
        }
    }
}
