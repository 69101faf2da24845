using System.CommandLine;
using System.Text;
using System.Text.Json;
using NavCluster.Cli.Backends;
using NavCluster.Cli.Flags;
using NavCluster.Cli.Output;
using NavCluster.Coordinator.Http;
using NavCluster.Errors;
using NavCluster.Messages;
using NavCluster.Missions;
using NavCluster.Planning.Tracking;
using NavCluster.Seed;

namespace NavCluster.Cli.Commands;

internal static class TrackCommand
{
    public static Command Create() =>
        new Command("track", "Follow a moving target: read updates as JSON lines, and print a route for each.")
            .With([.. SurveyFlags.All, .. TrackFlags.All, .. GraphFlags.All])
            .WithExamples(
                "track survey.laz --from 512804.9,5403661.7 < updates.jsonl",
                "track site.las --from 512022,5403028 --to 512060,5403100 < scans/scans.jsonl")
            .Running(Run);

    private static async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (order, request) = (GraphFlags.Order(parsed), TrackFlags.Read(parsed));
        await using var backend = CommonFlags.Backend(parsed, cancellation);
        await using var track = (await backend.BuildAndAsk(order, id => backend.Track(id, request))).Answer;
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = Console.OpenStandardOutput();

        // Reading the console cannot be cancelled, so the wait for it is.
        for (var number = 1; await Task.Run(() => NextLine(input), cancellation).WaitAsync(cancellation) is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
                output.Write([.. await Answer(track, line, number), (byte)'\n']);
        }
        return ExitCodes.Done;
    }

    private static async Task<byte[]> Answer(ITrack track, string line, int number)
    {
        try
        {
            var route = await track.Update(Parse(line));
            return JsonSerializer.SerializeToUtf8Bytes(route.InFlags(), RouteJson.Default.RouteAnswer);
        }
        catch (Exception failure) when (ConcernsOnlyThisLine(Faults.Describe(failure)))
        {
            var fault = Faults.Describe(failure).InFlags();
            return JsonSerializer.SerializeToUtf8Bytes(new { Status = "error", Line = number, Error = fault }, ApiJson.Options);
        }
    }

    private static bool ConcernsOnlyThisLine(Fault fault) =>
        fault.Code is FaultCodes.BadInput or FaultCodes.TooLarge or FaultCodes.SearchTooLong or FaultCodes.Busy;

    private static TrackUpdate Parse(string line)
    {
        if (line.Length > ApiSettings.MaxUpdateBytes)
            throw new BadInputException($"The line is over {ApiSettings.MaxUpdateBytes >> 20} MiB long. Simplify its zone.");
        try
        {
            var update = JsonSerializer.Deserialize<TrackUpdate>(line, ApiJson.Strict) ?? new();
            update.Validate();
            return update.Upload is null
                ? update
                : throw new BadInputException("\"upload\" is for HTTP. Name the file in \"scan\".");
        }
        catch (JsonException failure)
        {
            throw new BadInputException(
                $$"""The update is wrong at {{failure.Path ?? "$"}}. Write a line of JSON such as {"target": [x, y]}.""",
                failure);
        }
    }

    /// <summary>Keeps only enough of an endless line to refuse it.</summary>
    private static string? NextLine(StreamReader input)
    {
        var line = new StringBuilder();
        int letter;
        while ((letter = input.Read()) is not (-1 or '\n'))
        {
            if (line.Length <= ApiSettings.MaxUpdateBytes)
                line.Append((char)letter);
        }
        return letter == -1 && line.Length == 0 ? null : line.ToString();
    }
}
