using System.CommandLine;
using System.Globalization;
using System.Reflection;
using System.Text.Json.Serialization;
using NavCluster.Errors;

namespace NavCluster.Cli.Flags;

/// <summary>An option whose text is read only when a command asks, so that every refusal is worded in the same way.</summary>
internal sealed class Flag : Option<string>
{
    private readonly string? variable;

    /// <param name="fromEnvironment">Whether NAVCLUSTER_ and the name in capitals may stand in for it.</param>
    public Flag(string name, string value, string description, bool fromEnvironment = false) : base(name)
    {
        variable = fromEnvironment ? $"NAVCLUSTER_{name.TrimStart('-').Replace('-', '_').ToUpperInvariant()}" : null;
        HelpName = value;
        Description = variable is null ? description : $"{description} [{variable}]";
    }

    public static BadInputException Refusal(string option, string text, string wanted) =>
        new($"{option} is '{text}', but must be {wanted}.");

    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A flag for an enum, whose members are spelt as they are in JSON.</summary>
    public static Flag OneOf<T>(string name, string description) where T : struct, Enum =>
        new(name, string.Join('|', Enum.GetValues<T>().Select(Spelling)), description);

    /// <summary>The same spelling as JSON has, without the cost of starting the serializer.</summary>
    public static string Spelling<T>(T member) where T : struct, Enum =>
        typeof(T).GetField(member.ToString())!.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name ?? member.ToString();

    public string? Text(ParseResult parsed) => parsed.GetValue(this) ?? TextOfVariable();

    public double? Number(ParseResult parsed) =>
        Text(parsed) is { } text ? ParseNumber(text) ?? throw Refusal(Name, text, "a number, such as 2.5") : null;

    public int? Whole(ParseResult parsed) => Text(parsed) is { } text ? ParseWhole(text, "a whole number") : null;

    public IReadOnlyList<int>? Wholes(ParseResult parsed) =>
        Text(parsed)?.Split(',').Select(item => ParseWhole(item, "whole numbers with commas between, such as 2,9,17")).ToList();

    public T? Choice<T>(ParseResult parsed) where T : struct, Enum => Text(parsed) is { } text ? Choice<T>(Name, text) : null;

    /// <param name="subject">What a refusal calls the text.</param>
    public static T Choice<T>(string subject, string text) where T : struct, Enum
    {
        var members = Enum.GetValues<T>();
        var index = Array.FindIndex(members, member => Spelling(member).Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? members[index]
            : throw Refusal(subject, text, $"one of {string.Join(", ", members.Select(Spelling))}");
    }

    private string? TextOfVariable() =>
        variable is not null && Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? text : null;

    private int ParseWhole(string text, string wanted) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : throw Refusal(Name, text, wanted);
}
