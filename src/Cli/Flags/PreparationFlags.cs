using System.CommandLine;
using NavCluster.Errors;
using NavCluster.Terrain;

namespace NavCluster.Cli.Flags;

internal static class PreparationFlags
{
    private static readonly Preparation Defaults = new();

    private static readonly Flag Ground = Flag.OneOf<GroundSource>(
        "--ground", "How ground is known. auto detects it where none is labelled. Default: auto, or labels for prepare.");

    private static readonly Flag PlaneInclination =
        new("--plane-inclination", "DEGREES", $"The steepest ground plane. Default: {Defaults.PlaneInclination}.");

    private static readonly Flag PlaneDistance =
        new("--plane-distance", "METRES", $"How far ground may lie from its plane. Default: {Defaults.PlaneDistance}.");

    private static readonly Option<bool> Denoise =
        new("--denoise") { Description = "Drop points that lie unusually far from their neighbours." };

    private static readonly Flag DenoiseNeighbours =
        new("--denoise-neighbours", "K", $"How many neighbours are measured. Default: {Defaults.DenoiseNeighbours}.");

    private static readonly Flag DenoiseDeviations =
        new("--denoise-deviations", "N", $"How many standard deviations are unusual. Default: {Defaults.DenoiseDeviations}.");

    private static readonly Option<bool> Vote =
        new("--vote") { Description = "Give unclassified points the commonest class of the labelled points nearby." };

    private static readonly Flag VoteNeighbours =
        new("--vote-neighbours", "K", $"How many labelled points vote. Default: {Defaults.VoteNeighbours}.");

    private static readonly Flag VoteDistance =
        new("--vote-distance", "METRES", $"How far away a voter may be. Default: {Defaults.VoteDistance}.");

    private static readonly Flag Thin = new("--thin", "METRES", "Keep one centroid for each class in each cube of this side.");

    public static Option[] All =>
    [
        Ground, PlaneInclination, PlaneDistance, Denoise, DenoiseNeighbours, DenoiseDeviations,
        Vote, VoteNeighbours, VoteDistance, Thin,
    ];

    /// <summary>The given preparation with whatever the flags change. A step's setting turns the step on.</summary>
    public static Preparation Read(ParseResult parsed, Preparation given)
    {
        bool AnyOf(params Flag[] flags) => Array.Exists(flags, flag => flag.Text(parsed) is not null);
        var setsPlane = AnyOf(PlaneInclination, PlaneDistance);
        var ground = Ground.Choice<GroundSource>(parsed) ?? (setsPlane ? GroundSource.Plane : given.Ground);
        if (setsPlane && ground != GroundSource.Plane)
            throw new BadInputException($"--ground is {Flag.Spelling(ground)}, but the --plane options need --ground plane.");
        return new()
        {
            Ground = ground,
            PlaneInclination = PlaneInclination.Number(parsed) ?? given.PlaneInclination,
            PlaneDistance = PlaneDistance.Number(parsed) ?? given.PlaneDistance,
            Denoise = given.Denoise || parsed.GetValue(Denoise) || AnyOf(DenoiseNeighbours, DenoiseDeviations),
            DenoiseNeighbours = DenoiseNeighbours.Whole(parsed) ?? given.DenoiseNeighbours,
            DenoiseDeviations = DenoiseDeviations.Number(parsed) ?? given.DenoiseDeviations,
            Vote = given.Vote || parsed.GetValue(Vote) || AnyOf(VoteNeighbours, VoteDistance),
            VoteNeighbours = VoteNeighbours.Whole(parsed) ?? given.VoteNeighbours,
            VoteDistance = VoteDistance.Number(parsed) ?? given.VoteDistance,
            Thin = Thin.Number(parsed) ?? given.Thin,
        };
    }
}
