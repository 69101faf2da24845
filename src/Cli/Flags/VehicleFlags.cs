using System.CommandLine;
using NavCluster.Terrain;

namespace NavCluster.Cli.Flags;

internal static class VehicleFlags
{
    private static readonly Vehicle Default = new();

    private static readonly Flag MaxForwardTilt =
        new("--max-forward-tilt", "DEGREES", $"The steepest climb or descent. Default: {Default.MaxForwardTilt}.");

    private static readonly Flag MaxLateralTilt =
        new("--max-lateral-tilt", "DEGREES", $"The steepest lean to one side. Default: {Default.MaxLateralTilt}.");

    private static readonly Flag Drivable =
        new("--drivable", "CLASSES", "The point classes that may be driven on, such as 2,9,17.");

    public static Option[] All => [MaxForwardTilt, MaxLateralTilt, Drivable];

    /// <summary>The given vehicle with whatever the flags change.</summary>
    public static Vehicle Read(ParseResult parsed, Vehicle vehicle) => vehicle with
    {
        MaxForwardTilt = MaxForwardTilt.Number(parsed) ?? vehicle.MaxForwardTilt,
        MaxLateralTilt = MaxLateralTilt.Number(parsed) ?? vehicle.MaxLateralTilt,
        Drivable = Drivable.Wholes(parsed) ?? vehicle.Drivable,
    };
}
