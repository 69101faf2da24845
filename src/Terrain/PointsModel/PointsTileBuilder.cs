using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using NavCluster.Errors;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.PointsModel;

/// <summary>The points model on one tile: every point is a node, with edges to the neighbours that it can drive to.</summary>
public sealed class PointsTileBuilder : ITileBuilder
{
    private const int Lanes = KdTree.LeafSize;

    /// <summary>The node number of a slot that is vacant or in the halo.</summary>
    private const int Foreign = -1;

    /// <summary>The low bits of a tag, which hold a group from 0 to 256. The node's number is above them.</summary>
    private const int GroupBits = 9, GroupMask = (1 << GroupBits) - 1;

    /// <summary>
    /// With more points than this, copies are dropped while reading. Only many copies of a point can crowd a tile so.
    /// </summary>
    private const int MaxPointsWithCopies = 4 * TileLayout.MaxPoints;

    private readonly BlockReader reader;
    private readonly Buffer<LocalPoint> points = new();
    private readonly DistinctPoints distinct = new();
    private readonly KdTree tree = new(dropsCopies: true);
    private readonly LeafSearch search;
    private readonly TangentPlanes planes;
    private readonly List<OpenNeighbourhood> open = [];
    private readonly Vector3Wide[] lowOffsets, highOffsets;

    /// <summary>By rank: the tag of each lane's neighbour, and the lanes whose edge is short and level enough.</summary>
    private readonly Vector256<int>[] ends;
    private readonly int[] passing;

    /// <summary>By rank: -1 in each lane whose edge is kept and stays within the tile.</summary>
    private readonly Vector256<int>[] inner;

    /// <summary>
    /// The tree's slots, each tagged with its node number and its group. The tag of a foreign slot is negative.
    /// </summary>
    private readonly Buffer<TaggedPoint> tagged = new();

    /// <summary>An edge needs both ends in one group. Classes that are not drivable have none.</summary>
    private readonly int[] groupOfClass;

    /// <summary>A node and its neighbours.</summary>
    private readonly int wanted;

    public PointsTileBuilder(BlockReader reader, GraphSettings settings)
    {
        this.reader = reader;
        wanted = (int)Math.Min(settings.Neighbours!.Value + 1, reader.Survey.Manifest.Points);
        search = new(tree, wanted);
        planes = new(settings.Vehicle, Point.Millimetres(settings.SafetyDistance!.Value));
        (lowOffsets, highOffsets, passing) = (new Vector3Wide[wanted], new Vector3Wide[wanted], new int[wanted]);
        (ends, inner) = (new Vector256<int>[wanted], new Vector256<int>[wanted]);
        var drivable = settings.Vehicle.Drivable;
        groupOfClass = [.. Enumerable.Range(0, PointClasses.Count).Select(GroupOf)];

        int GroupOf(int code) => drivable is null ? code + 1 : drivable.Contains(code) ? 1 : 0;
    }

    private static Vector256<int> LaneBits => Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);

    public void Build(int number, Square tile, TileDraft draft, CancellationToken cancellation)
    {
        var halo = Load(tile);
        NumberNodes(tile, draft);
        open.Clear();
        for (var leaf = 0; leaf < tree.Leaves; leaf++)
        {
            cancellation.ThrowIfCancellationRequested();
            Connect(leaf, halo, draft);
        }
        if (open.Count > 0)
            DistantNeighbours.Complete(open, tile.Box.Grown(halo), reader);
        foreach (var neighbourhood in open)
            Connect(neighbourhood, draft);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TagOf(int node, int group) => node << GroupBits | group;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NodeOf(int tag) => tag >> GroupBits;

    /// <summary>
    /// Loads a halo that holds nearly every neighbour. Its width affects only speed, since neighbours beyond it are found
    /// later.
    /// </summary>
    private int Load(Square tile)
    {
        var halo = reader.Survey.HaloForNeighbours(tile, wanted);
        var area = tile.Box.Grown(halo);
        var expected = reader.Survey.EstimatePoints(area);
        if (expected <= MaxPointsWithCopies)
        {
            points.Clear();
            reader.Read(area, tile, more => more.CopyTo(points.Extend(more.Length)));
            tree.Build(points.Span);
        }
        else
        {
            // The tree would drop the copies too late to save the memory.
            distinct.Clear((int)expected);
            reader.Read(area, tile, distinct.Add);
            tree.Build(distinct.Span);
        }
        return halo;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberNodes(Square tile, TileDraft draft)
    {
        draft.Begin(tile);
        var slots = tree.Points;
        var copies = tagged.Resize(slots.Length);
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var point = slots[slot];
            var node = draft.Holds(point.X, point.Y) ? draft.AddNode(point) : Foreign;
            copies[slot] = new(point.X, point.Y, point.Z, TagOf(node, groupOfClass[point.Class]));
        }
        if (draft.Nodes.Length >= 1 << (31 - GroupBits))
            throw new BadInputException(
                "Over four million points lie within one square metre at "
                + $"{tile.X / (long)Point.PerMetre},{tile.Y / (long)Point.PerMetre}. Add `thin`.");
        draft.AllowEdges(wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Connect(int leaf, int halo, TileDraft draft)
    {
        var centres = PointsWide.Load(tagged.Span[(leaf * Lanes)..]);
        var lanes = (int)(~centres.Tag).ExtractMostSignificantBits();
        if (lanes == 0)
            return;

        search.Find(leaf, lanes);
        Gather(centres);
        Vector3Wide lowNormals = TangentPlanes.Fit(lowOffsets, wanted), highNormals = TangentPlanes.Fit(highOffsets, wanted);
        var crossing = Prune(centres.Tag, lowNormals, highNormals);
        var unsure = lanes & MayReachBeyond(centres, draft.Square.Side, halo);
        var normalX = Normal.Quantise(lowNormals.X, highNormals.X);
        var normalY = Normal.Quantise(lowNormals.Y, highNormals.Y);
        Record(lanes & ~unsure, centres.Tag >> GroupBits, normalX, normalY, draft);

        for (var special = unsure | (lanes & crossing); special != 0; special &= special - 1)
        {
            var lane = BitOperations.TrailingZeroCount(special);
            var node = NodeOf(tagged[leaf * Lanes + lane].Tag);
            if ((unsure >> lane & 1) != 0)
                Defer(node, lane, draft);
            else
                RecordBorderEdges(node, lane, draft);
        }
    }

    /// <summary>Turns the neighbours' slots into offsets from each lane's own point. That of rank 0 is always zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(in PointsWide centres)
    {
        ReadOnlySpan<TaggedPoint> slots = tagged.Span;
        var found = search.Found;
        Span<Vector3Wide> low = lowOffsets, high = highOffsets;
        Span<Vector256<int>> tags = ends;
        for (var rank = 1; rank < low.Length; rank++)
        {
            var to = PointsWide.Gather(slots, found.Slice(rank * Lanes, Lanes));
            var (lowX, highX) = Vector256.Widen(Vector256.ConvertToSingle(to.X - centres.X));
            var (lowY, highY) = Vector256.Widen(Vector256.ConvertToSingle(to.Y - centres.Y));
            var (lowZ, highZ) = Vector256.Widen(Vector256.ConvertToSingle(to.Z - centres.Z));
            low[rank] = new(lowX, lowY, lowZ);
            high[rank] = new(highX, highY, highZ);
            tags[rank] = to.Tag;
        }
    }

    /// <summary>Finds the edges to keep. Returns the lanes with one that leaves the tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Prune(Vector256<int> tags, in Vector3Wide lowNormals, in Vector3Wide highNormals)
    {
        Array.Clear(passing);
        planes.Test(lowOffsets, lowNormals, passing, firstLane: 0);
        planes.Test(highOffsets, highNormals, passing, firstLane: Vector3Wide.Lanes);
        var groups = tags & Vector256.Create(GroupMask);
        var (drivable, crossing) = (Vector256.GreaterThan(groups, default), Vector256<int>.Zero);
        ReadOnlySpan<int> passes = passing;
        ReadOnlySpan<Vector256<int>> endTags = ends;
        for (var rank = 1; rank < passes.Length; rank++)
        {
            var end = endTags[rank];
            var kept = Vector256.GreaterThan(Vector256.Create(passes[rank]) & LaneBits, default)
                & drivable & Vector256.Equals(end & Vector256.Create(GroupMask), groups);
            crossing |= kept & end;
            inner[rank] = Vector256.AndNot(kept, end >> 31);
        }
        return (int)crossing.ExtractMostSignificantBits();
    }

    /// <summary>The lanes whose nearest points may not all be loaded, or are too far away for an exact fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MayReachBeyond(in PointsWide centres, long side, int halo)
    {
        var toFarSide = Vector256.Create((int)side - 1) - Vector256.Max(centres.X, centres.Y);
        var toBorder = Vector256.Min(Vector256.Min(centres.X, centres.Y), toFarSide);
        var toUnloaded = Vector256.ConvertToSingle(toBorder + Vector256.Create(halo));
        var sure = Vector256.MinNative(toUnloaded * toUnloaded, Vector256.Create(TangentPlanes.ExactSquaredReach));
        return (int)Vector256.GreaterThan(search.SquaredReach, sure).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(int lanes, in Vector256<int> nodes, in Vector256<int> normalX, in Vector256<int> normalY, TileDraft draft)
    {
        var endTags = MemoryMarshal.Cast<Vector256<int>, int>(ends);
        var keptFlags = MemoryMarshal.Cast<Vector256<int>, int>(inner)[..endTags.Length];
        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var (node, count) = (nodes[lane], 0);
            var targets = draft.RoomForEdges(node);
            // Every end is written, and kept only if its edge passed. This avoids a branch that cannot be predicted.
            for (var at = Lanes + lane; at < endTags.Length; at += Lanes)
            {
                targets[count] = NodeOf(endTags[at]);
                count -= keptFlags[at];
            }
            targets[count] = Foreign;
            draft.SetDegree(node, count);
            draft.SetQuantisedNormal(node, normalX[lane], normalY[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecordBorderEdges(int node, int lane, TileDraft draft)
    {
        var foreignOfItsGroup = TagOf(Foreign, groupOfClass[draft.PointOf(node).Class]);
        for (var rank = 1; rank < wanted; rank++)
        {
            if ((passing[rank] >> lane & 1) != 0 && ends[rank][lane] == foreignOfItsGroup)
                draft.AddBorderEdge(node, tree.Points[search.Found[rank * Lanes + lane]]);
        }
    }

    private void Defer(int node, int lane, TileDraft draft)
    {
        var neighbourhood = new OpenNeighbourhood(node, draft.PointOf(node).In(draft.Square), wanted);
        for (var rank = 0; rank < wanted; rank++)
            neighbourhood.Offer(tree.Points[search.Found[rank * Lanes + lane]].In(draft.Square));
        open.Add(neighbourhood);
    }

    /// <summary>The same rules for one node, whose neighbours may be anywhere.</summary>
    private void Connect(OpenNeighbourhood neighbourhood, TileDraft draft)
    {
        var (node, centre, nearest) = (neighbourhood.Node, neighbourhood.Centre, neighbourhood.Points.ToArray());
        var offsets = Array.ConvertAll(nearest, point => new Vector3Wide(
            Vector256.Create<double>(point.X - centre.X),
            Vector256.Create<double>(point.Y - centre.Y),
            Vector256.Create<double>(point.Z - centre.Z)));
        var normal = TangentPlanes.Fit(offsets, offsets.Length);
        draft.SetNormal(node, normal.X[0], normal.Y[0]);

        var passes = new int[offsets.Length];
        planes.Test(offsets, normal, passes, firstLane: 0);
        var (group, count) = (groupOfClass[centre.Class], 0);
        for (var rank = 0; rank < nearest.Length && group != 0; rank++)
        {
            var point = nearest[rank];
            if (groupOfClass[point.Class] != group || passes[rank] == 0)
                continue;
            if (draft.Square.Box.Contains(point.X, point.Y))
                draft.RoomForEdges(node)[count++] = NodeOf(tagged[tree.SlotOf(point.From(draft.Square))].Tag);
            else
                draft.AddBorderEdge(node, new NodeKey(point.X, point.Y, point.Z, point.Class));
        }
        draft.SetDegree(node, count);
    }
}
