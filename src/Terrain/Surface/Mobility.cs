namespace NavCluster.Terrain.Surface;

/// <summary>How the vehicle can turn and tilt on a ground node.</summary>
/// <param name="Pivots">Where the box fits and the vehicle stays upright.</param>
/// <param name="IsLevel">Whether both tilt limits hold at every heading.</param>
internal record struct Mobility(Headings Pivots, bool IsLevel)
{
    /// <summary>Its first graph node; null if it has none in this tile.</summary>
    public int? FirstNode { get; set; }

    public readonly bool IsEasy => IsLevel && Pivots.IsAll;
}
