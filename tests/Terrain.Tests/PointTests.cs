using System.Runtime.Intrinsics;
using NavCluster.Terrain.Geometry;

namespace NavCluster.Terrain.Tests;

public class PointTests
{
    [Fact]
    public void The_class_and_the_kind_of_return_are_independent()
    {
        var early = new Point(1, 2, 3, 255) { IsEarlyReturn = true };
        var relabelled = (early.From(default) with { Class = 2 }).In(default);

        Assert.Equal((255, true), (early.Class, early.IsEarlyReturn));
        Assert.Equal((2, true), (relabelled.Class, relabelled.IsEarlyReturn));
        Assert.Equal(new Point(1, 2, 3, 2), relabelled with { IsEarlyReturn = false });
    }

    [Fact]
    public void A_local_point_has_the_layout_of_a_tagged_one()
    {
        var point = new LocalPoint(1, 2, 3, 4);

        Assert.Equal(Vector128.Create(1, 2, 3, 4), LocalPoint.Load(point));
        Assert.Equal(LocalPoint.Load(point), point.TaggedWithClass().Lanes);
    }
}
