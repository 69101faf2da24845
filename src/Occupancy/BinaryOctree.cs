using System.Runtime.InteropServices;
using System.Text;
using NavCluster.Errors;

namespace NavCluster.Occupancy;

/// <summary>
/// A map as OctoMap's .bt holds it: an octree of 16 levels centred on zero. Each inner node is two bits for each of its
/// children, followed by those children that are inner nodes themselves. Eight equal leaves become one.
/// </summary>
internal sealed class BinaryOctree
{
    private const int LevelsAboveBricks = 16 - Brick.Levels, BricksAcross = 1 << LevelsAboveBricks, Half = BricksAcross / 2;
    private const int Unknown = 0, Free = 1, Occupied = 2, Inner = 3;
    private const int AllChildren = 0x5555;

    private readonly List<byte> data = [];
    private readonly double voxelSize;
    private readonly Brick[] bricks;
    private readonly long[] paths;
    private int nextBrick;
    private long nodes;

    /// <exception cref="BadInputException">The map is wider than the format allows.</exception>
    public BinaryOctree(OccupancyMap map)
    {
        voxelSize = map.Settings.VoxelSize;
        bricks = [.. map.Bricks];
        var centre = new Cell(CentreAlong(place => place.X), CentreAlong(place => place.Y), CentreAlong(place => place.Z));
        Origin = new(Metres(centre.X), Metres(centre.Y), Metres(centre.Z));
        paths = Array.ConvertAll(bricks, brick => PathTo(brick.Place, centre));
        Array.Sort(paths, bricks);
        if (AddBranch(LevelsAboveBricks, 0) != Unknown)
            nodes++;
    }

    /// <summary>The place in the map that is zero in the file. It is zero itself along each axis where the map fits so.</summary>
    public Position Origin { get; }

    public void WriteTo(Stream stream)
    {
        stream.Write(Encoding.ASCII.GetBytes(
            FormattableString.Invariant($"# Octomap OcTree binary file\nid OcTree\nsize {nodes}\nres {voxelSize}\ndata\n")));
        stream.Write(CollectionsMarshal.AsSpan(data));
    }

    private double Metres(long brickCount) => Math.Round(brickCount * Brick.Side * voxelSize, 9);

    private long CentreAlong(Func<Cell, long> axis)
    {
        var places = bricks.Select(brick => axis(brick.Place)).DefaultIfEmpty();
        var (low, high) = (places.Min(), places.Max() + 1);
        if (low >= -Half && high <= Half)
            return 0;
        if (high - low <= BricksAcross)
            return low + (high - low) / 2;
        throw new BadInputException(
            $"The scans span {Metres(high - low):F0} m, but a .bt file of {voxelSize} m voxels holds "
            + $"{Metres(BricksAcross):F0} m. Check the origins, or give a larger `voxelSize`.");
    }

    /// <summary>The children to take from the root, three bits each. In this order the file meets the bricks.</summary>
    private static long PathTo(Cell place, Cell centre)
    {
        var (x, y, z) = (place.X - centre.X + Half, place.Y - centre.Y + Half, place.Z - centre.Z + Half);
        long path = 0;
        for (var level = LevelsAboveBricks - 1; level >= 0; level--)
            path = path << 3 | (x >> level & 1) | (y >> level & 1) << 1 | (z >> level & 1) << 2;
        return path;
    }

    private int AddBranch(int level, long path)
    {
        if (nextBrick == bricks.Length || paths[nextBrick] >> 3 * level != path)
            return Unknown;
        if (level == 0)
            return AddCube(bricks[nextBrick++], Brick.Side, 0);
        var (start, children) = (OpenNode(), 0);
        for (var child = 0; child < 8; child++)
            children |= AddBranch(level - 1, path * 8 + child) << 2 * child;
        return CloseNode(start, children);
    }

    private int AddCube(Brick brick, int side, int corner)
    {
        if (side == 1)
            return brick.StateAt(corner) switch { VoxelState.Free => Free, VoxelState.Occupied => Occupied, _ => Unknown };
        var (start, children, half) = (OpenNode(), 0, side / 2);
        for (var child = 0; child < 8; child++)
            children |= AddCube(brick, half, corner + half * Brick.IndexOf(child & 1, child >> 1 & 1, child >> 2)) << 2 * child;
        return CloseNode(start, children);
    }

    private int OpenNode()
    {
        CollectionsMarshal.SetCount(data, data.Count + 2);
        return data.Count - 2;
    }

    private int CloseNode(int start, int children)
    {
        if (children is Unknown or Free * AllChildren or Occupied * AllChildren)
        {
            CollectionsMarshal.SetCount(data, start);
            return children / AllChildren;
        }
        (data[start], data[start + 1]) = ((byte)children, (byte)(children >> 8));
        nodes += int.PopCount((children | children >> 1) & AllChildren);
        return Inner;
    }
}
