namespace NavCluster.Terrain;

/// <summary>The classes of the LAS specification that mean something here.</summary>
public static class PointClasses
{
    public const int NeverClassified = 0, Unclassified = 1;
    public const int BareGround = 2, KeyPoint = 8, Road = 11, BridgeDeck = 17;
    public const int LowVegetation = 3, MediumVegetation = 4, HighVegetation = 5;
    public const int Building = 6, Water = 9;
    public const int GuardWire = 13, Conductor = 14, WireConnector = 16;
    public const int LowNoise = 7, Overlap = 12, HighNoise = 18;

    /// <summary>A class is one byte.</summary>
    public const int Count = 256;
}
