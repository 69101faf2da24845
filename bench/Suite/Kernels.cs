using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using NavCluster.Terrain.Blobs;
using NavCluster.Terrain.Geometry;
using NavCluster.Terrain.Neighbours;
using NavCluster.Terrain.PointsModel;

namespace NavCluster.Bench;

/// <summary>The inner loops of a build, on one tile of rolling ground with some canopy. Times are for one point.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Points = 100_000, Wanted = 11;

    private readonly LocalPoint[] cloud = new LocalPoint[Points], scratch = new LocalPoint[Points];
    private readonly int[] column = new int[Points];
    private readonly Vector3Wide[] offsets = new Vector3Wide[Wanted];
    private readonly KdTree tree = new();
    private readonly BlobWriter blob = new();
    private readonly LeafSearch vectorised;
    private readonly ExactSearch scalar;

    public Kernels()
    {
        var random = new Random(1);
        for (var i = 0; i < Points; i++)
        {
            var (x, y) = (random.Next(131_072), random.Next(131_072));
            cloud[i] = new(x, y, (int)(3000 * Math.Sin(x / 9000.0)) + random.Next(i % 3 == 0 ? 15_000 : 60), 2);
            column[i] = i + random.Next(500);
        }
        for (var i = 0; i < Wanted; i++)
            offsets[i] = new(Lanes(), Lanes(), Lanes());
        (vectorised, scalar) = (new(tree, Wanted), new(tree, Wanted));
        BuildTree();

        Vector256<double> Lanes() => Vector256.Create<double>(random.Next(900));
    }

    [Benchmark(OperationsPerInvoke = Points)]
    public void BuildTree()
    {
        cloud.CopyTo(scratch, 0);
        tree.Build(scratch);
    }

    [Benchmark(OperationsPerInvoke = Points)]
    public void FindNeighboursByLeaf()
    {
        for (var leaf = 0; leaf < tree.Leaves; leaf++)
        {
            var size = tree.Slots.Slice(leaf * KdTree.LeafSize, KdTree.LeafSize).IndexOf(KdTree.Vacant);
            vectorised.Find(leaf, size < 0 ? 0xFF : (1 << size) - 1);
        }
    }

    [Benchmark(OperationsPerInvoke = Points)]
    public void FindNeighboursOneByOne()
    {
        foreach (var point in tree.Slots)
        {
            if (point != KdTree.Vacant)
                scalar.Find(point);
        }
    }

    [Benchmark(OperationsPerInvoke = Vector3Wide.Lanes)]
    public double FitPlane() => TangentPlanes.Fit(offsets, Wanted).Z[0];

    [Benchmark(OperationsPerInvoke = Points)]
    public void PackColumn() => blob.Begin().Packed(column);
}
