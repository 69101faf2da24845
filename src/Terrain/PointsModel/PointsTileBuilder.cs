using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using NavCluster.Surveys;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Graph;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.Scatter;

namespace NavCluster.Terrain.PointsModel;

/// <summary>The points model on one tile: every point is a node, with edges to the neighbours that it can drive to.</summary>
internal sealed class PointsTileBuilder : ITileBuilder
{
    private const int Lanes = KdTree.LeafSize;

    /// <summary>The node number of a slot that is vacant or in the halo.</summary>
    private const int Foreign = -1;

    private const int GroupBits = 9, GroupMask = (1 << GroupBits) - 1;

    private readonly BlockReader reader;
    private readonly DistinctPoints points = new();
    private readonly KdTree tree = new();
    private readonly LeafSearch search;
    private readonly TangentPlanes planes;
    private readonly List<OpenNeighbourhood> open = [];
    private readonly Vector3Wide[] lowOffsets, highOffsets;
    private readonly int[] passing, endNodes;

    /// <summary>For each lane, a bit for each rank whose edge stands and stays within the tile.</summary>
    private readonly Vector256<int>[] innerRanks;

    /// <summary>A slot's node number, above the bits of its group.</summary>
    private readonly Buffer<int> tagOfSlot = new();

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
        (endNodes, innerRanks) = (new int[wanted * Lanes], new Vector256<int>[(wanted + 31) / 32]);
        var drivable = settings.Vehicle.Drivable;
        groupOfClass = [.. Enumerable.Range(0, 256).Select(c => drivable is null ? c + 1 : drivable.Contains(c) ? 1 : 0)];
    }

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

    /// <summary>Loads a halo that holds nearly every neighbour. It only saves time: what lies beyond is found too.</summary>
    private int Load(Square tile)
    {
        var halo = reader.Survey.HaloForNeighbours(tile, wanted);
        points.Clear((int)reader.Survey.EstimatePoints(tile.Box.Grown(halo)));
        reader.Read(tile.Box.Grown(halo), tile, points.Add);
        tree.Build(points.Span);
        return halo;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberNodes(Square tile, TileDraft draft)
    {
        draft.Begin(tile);
        var slots = tree.Slots;
        var tags = tagOfSlot.Resize(slots.Length);
        for (var slot = 0; slot < slots.Length; slot++)
            tags[slot] = (draft.Holds(slots[slot])
                ? draft.AddNode(slots[slot])
                : Foreign) << GroupBits | groupOfClass[slots[slot].Class];
        if (draft.Nodes.Length >= 1 << (31 - GroupBits))
            throw new BadInputException(
                $"Over four million points lie within one square metre at {tile.X / 1000},{tile.Y / 1000}. Add --thin.");
        draft.AllowEdges(wanted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Connect(int leaf, int halo, TileDraft draft)
    {
        var slots = tree.Slots;
        var tags = tagOfSlot.Span;
        var lanes = (int)(~Vector256.Create<int>(tags.Slice(leaf * Lanes, Lanes))).ExtractMostSignificantBits();
        if (lanes == 0)
            return;

        search.Find(leaf, lanes);
        var found = search.Found;
        Gather(slots.Slice(leaf * Lanes, Lanes), slots, found);
        Vector3Wide lowNormals = TangentPlanes.Fit(lowOffsets, wanted), highNormals = TangentPlanes.Fit(highOffsets, wanted);
        var crossing = Prune(leaf, lowNormals, highNormals);
        ReadOnlySpan<int> passes = passing, ends = endNodes;

        for (; lanes != 0; lanes &= lanes - 1)
        {
            var lane = BitOperations.TrailingZeroCount(lanes);
            var (centre, node) = (slots[leaf * Lanes + lane], tags[leaf * Lanes + lane] >> GroupBits);
            float toUnloaded = halo
                + Math.Min(Math.Min(centre.X, centre.Y), draft.Square.Side - 1 - Math.Max(centre.X, centre.Y));
            if (search.SquaredReach[lane] > float.MinNative(toUnloaded * toUnloaded, TangentPlanes.ExactSquaredReach))
            {
                Defer(node, lane, draft);
                continue;
            }

            var half = lane % Vector3Wide.Lanes;
            if (lane < Vector3Wide.Lanes)
                draft.SetNormal(node, lowNormals.X[half], lowNormals.Y[half]);
            else
                draft.SetNormal(node, highNormals.X[half], highNormals.Y[half]);

            var targets = draft.RoomForEdges(node);
            var count = 0;
            for (var word = 0; word < innerRanks.Length; word++)
            {
                for (var ranks = innerRanks[word][lane]; ranks != 0; ranks &= ranks - 1)
                    targets[count++] = ends[(word * 32 + BitOperations.TrailingZeroCount(ranks)) * Lanes + lane];
            }
            draft.SetDegree(node, count);
            for (var rank = 0; rank < passes.Length && (crossing >> lane & 1) != 0; rank++)
            {
                if ((passes[rank] >> lane & 1) != 0 && ends[rank * Lanes + lane] == Foreign)
                    draft.AddBorderEdge(node, slots[found[rank * Lanes + lane]].In(draft.Square));
            }
        }
    }

    /// <summary>
    /// Finds, for each rank, the lanes whose edge stands. Returns the lanes that have one that leaves the tile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Prune(int leaf, in Vector3Wide lowNormals, in Vector3Wide highNormals)
    {
        ReadOnlySpan<int> found = search.Found, tags = tagOfSlot.Span;
        var groups = Vector256.Create(tags.Slice(leaf * Lanes, Lanes)) & Vector256.Create(GroupMask);
        var (drivable, crossing) = ((int)Vector256.GreaterThan(groups, default).ExtractMostSignificantBits(), 0);
        Array.Clear(innerRanks);
        for (var rank = 1; rank < wanted; rank++)
        {
            var at = found.Slice(rank * Lanes, Lanes);
            var ends = Vector256.Create(
                tags[at[0]], tags[at[1]], tags[at[2]], tags[at[3]], tags[at[4]], tags[at[5]], tags[at[6]], tags[at[7]]);
            (ends >> GroupBits).CopyTo(endNodes, rank * Lanes);
            var alike = (int)Vector256.Equals(ends & Vector256.Create(GroupMask), groups).ExtractMostSignificantBits();
            passing[rank] = drivable & alike
                & (planes.Drivable(lowOffsets[rank], lowNormals) | planes.Drivable(highOffsets[rank], highNormals) << 4);
            crossing |= passing[rank] & (int)ends.ExtractMostSignificantBits();
            var stands = Vector256.GreaterThan(Vector256.Create(passing[rank]) & Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128),
                default);
            innerRanks[rank / 32] |= stands & Vector256.GreaterThanOrEqual(ends, default) & Vector256.Create(1 << rank);
        }
        return crossing;
    }

    /// <summary>Turns the neighbours' slots into offsets from each lane's own point. That of rank 0 is always zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<LocalPoint> centres, ReadOnlySpan<LocalPoint> slots, ReadOnlySpan<int> found)
    {
        var (x, y, z) = Transpose(centres, [0, 1, 2, 3, 4, 5, 6, 7]);
        for (var rank = 1; rank < wanted; rank++)
        {
            var (toX, toY, toZ) = Transpose(slots, found.Slice(rank * Lanes, Lanes));
            var (lowX, highX) = Vector256.Widen(Vector256.ConvertToSingle(toX - x));
            var (lowY, highY) = Vector256.Widen(Vector256.ConvertToSingle(toY - y));
            var (lowZ, highZ) = Vector256.Widen(Vector256.ConvertToSingle(toZ - z));
            lowOffsets[rank] = new(lowX, lowY, lowZ);
            highOffsets[rank] = new(highX, highY, highZ);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<int> X, Vector256<int> Y, Vector256<int> Z) Transpose(ReadOnlySpan<LocalPoint> all,
        ReadOnlySpan<int> at)
    {
        ref readonly LocalPoint a = ref all[at[0]], b = ref all[at[1]], c = ref all[at[2]], d = ref all[at[3]];
        ref readonly LocalPoint e = ref all[at[4]], f = ref all[at[5]], g = ref all[at[6]], h = ref all[at[7]];
        return (Vector256.Create(a.X, b.X, c.X, d.X, e.X, f.X, g.X, h.X),
            Vector256.Create(a.Y, b.Y, c.Y, d.Y, e.Y, f.Y, g.Y, h.Y),
            Vector256.Create(a.Z, b.Z, c.Z, d.Z, e.Z, f.Z, g.Z, h.Z));
    }

    private void Defer(int node, int lane, TileDraft draft)
    {
        var neighbourhood = new OpenNeighbourhood(node, draft.Nodes[node].In(draft.Square), wanted);
        for (var rank = 0; rank < wanted; rank++)
            neighbourhood.Offer(tree.Slots[search.Found[rank * Lanes + lane]].In(draft.Square));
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

        var (group, count) = (groupOfClass[centre.Class], 0);
        for (var rank = 0; rank < nearest.Length && group != 0; rank++)
        {
            var point = nearest[rank];
            if (groupOfClass[point.Class] != group || planes.Drivable(offsets[rank], normal) == 0)
                continue;
            if (draft.Square.Box.Contains(point.X, point.Y))
                draft.RoomForEdges(node)[count++] = tagOfSlot[tree.SlotOf(point.From(draft.Square))] >> GroupBits;
            else
                draft.AddBorderEdge(node, point);
        }
        draft.SetDegree(node, count);
    }
}
