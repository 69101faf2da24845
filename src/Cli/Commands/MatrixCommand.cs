using System.CommandLine;
using System.Text;
using NavCluster.Cli.Backends;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Planning.Reach;
using NavCluster.Surveys;

namespace NavCluster.Cli.Commands;

internal static class MatrixCommand
{
    private static readonly Option<string[]> Places =
        new("--place") { HelpName = PlaceFlags.Shape, Description = "A place. Repeat it for each.", Required = true };

    private static readonly Flag Output = new("--output", "FILE.csv", "Save the lengths.") { Aliases = { "-o" } };

    public static Command Create() => new Command("matrix", "Find the lengths of the routes between many places.")
        .With([.. SurveyFlags.All, Places, .. PlaceFlags.Shared, Output, .. GraphFlags.All])
        .WithExamples("matrix survey.laz --place 512022,5403028 --place 512274,5403056 --place 512150,5403120 -o lengths.csv")
        .Running(Run);

    private static async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var order = GraphFlags.Order(parsed);
        var (lonlat, snap, avoid) = PlaceFlags.ReadShared(parsed);
        var request = new MatrixRequest(PlaceFlags.Places(parsed, Places)) { Lonlat = lonlat, Snap = snap, Avoid = avoid };
        request.Validate();
        VehicleFlags.WarnOfTurnRadius(parsed);
        var path = Output.OptionalOutput(parsed, ".csv", order.Files);

        await using var backend = CommonFlags.Backend(parsed, cancellation);
        var (_, matrix) = await backend.BuildAndAsk(order, graph => backend.Matrix(graph, request));
        Terminal.Warn(matrix.CannotSnap.Select(index => $"There is no drivable ground within {snap} m of place {index + 1}."));
        if (path is not null)
        {
            var lines = Rows(matrix, length => $"{length}").Select(row => string.Join(',', row) + "\n");
            OutputFile.Replace(path, stream => stream.Write(Encoding.UTF8.GetBytes(string.Concat(lines))));
            Terminal.Note($"Wrote {path}.");
        }
        Terminal.Print(parsed, matrix, ResultJson.Default.MatrixAnswer, Summary);
        return ExitCodes.Done;
    }

    private static string Summary(MatrixAnswer matrix) =>
        Words.Table(Rows(matrix, length => length is null ? "none" : $"{length:F1}"));

    private static IEnumerable<string[]> Rows(MatrixAnswer matrix, Func<double?, string> cell) =>
    [
        ["place", .. matrix.LengthsMetres.Select((_, index) => $"{index + 1}")],
        .. matrix.LengthsMetres.Select((row, index) => (string[])[$"{index + 1}", .. row.Select(cell)]),
    ];
}
