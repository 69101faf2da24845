using System.CommandLine;
using NavCluster.Cli.Output;
using NavCluster.Terrain;

namespace NavCluster.Cli.Flags;

internal static class VehicleFlags
{
    private static readonly Vehicle Default = new();

    private static readonly Flag File =
        new("--vehicle", "FILE.json", "The vehicle's size and limits. The flags below override it.");

    private static readonly Flag MaxForwardTilt =
        new("--max-forward-tilt", "DEGREES", $"The steepest climb or descent. Default: {Default.MaxForwardTilt}.");

    private static readonly Flag MaxLateralTilt =
        new("--max-lateral-tilt", "DEGREES", $"The steepest lean to one side. Default: {Default.MaxLateralTilt}.");

    private static readonly Flag Width = new("--width", "METRES", $"The vehicle's width. Default: {Default.Width}.");
    private static readonly Flag Length = new("--length", "METRES", $"The vehicle's length. Default: {Default.Length}.");
    private static readonly Flag Height = new("--height", "METRES", $"The headroom that it needs. Default: {Default.Height}.");
    private static readonly Flag Margin = new("--margin", "METRES", $"How far to keep from hazards. Default: {Default.Margin}.");

    private static readonly Flag MaxStep =
        new("--max-step", "METRES", $"The highest ledge or stone. Default: {Default.MaxStep}.");

    private static readonly Flag MaxVegetation =
        new("--max-vegetation", "METRES", "The tallest soft growth that it pushes through. Default: --max-step.");

    private static readonly Flag Drivable =
        new("--drivable", "CLASSES", $"The point classes to drive on. Default: {string.Join(',', Vehicle.GroundClasses)}.");

    public static Option[] All =>
        [File, MaxForwardTilt, MaxLateralTilt, Width, Length, Height, MaxStep, MaxVegetation, Margin, Drivable];

    public static double TurnRadiusOfFile(ParseResult parsed) =>
        File.Text(parsed) is { } path ? VehicleFile.ReadTurnRadius(path) : 0;

    /// <summary>For a command that gives estimates, and nothing to drive.</summary>
    public static void WarnOfTurnRadius(ParseResult parsed)
    {
        if (TurnRadiusOfFile(parsed) > 0)
            Terminal.Warn(["This command ignores the turning radius: the vehicle is taken to pivot."]);
    }

    /// <summary>The vehicle of the file, or else the given one, with whatever the flags change.</summary>
    public static Vehicle Read(ParseResult parsed, Vehicle given)
    {
        var vehicle = File.Text(parsed) is { } path ? VehicleFile.Read(path) : given;
        return vehicle with
        {
            MaxForwardTilt = MaxForwardTilt.Number(parsed) ?? vehicle.MaxForwardTilt,
            MaxLateralTilt = MaxLateralTilt.Number(parsed) ?? vehicle.MaxLateralTilt,
            Width = Width.Number(parsed) ?? vehicle.Width,
            Length = Length.Number(parsed) ?? vehicle.Length,
            Height = Height.Number(parsed) ?? vehicle.Height,
            MaxStep = MaxStep.Number(parsed) ?? vehicle.MaxStep,
            MaxVegetation = MaxVegetation.Number(parsed) ?? vehicle.MaxVegetation,
            Margin = Margin.Number(parsed) ?? vehicle.Margin,
            Drivable = Drivable.Wholes(parsed) ?? vehicle.Drivable,
        };
    }
}
