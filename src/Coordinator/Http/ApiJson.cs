using System.Text.Json;
using System.Text.Json.Serialization;
using NavCluster.Errors;
using NavCluster.Surveys;
using NavCluster.Terrain;

namespace NavCluster.Coordinator.Http;

/// <summary>One source of a survey: either an upload, or a file or folder under the server's source root.</summary>
public sealed record SourceRequest
{
    /// <summary>The id that uploading the file gave.</summary>
    public string? Upload { get; init; }

    /// <summary>An upload's file name, which tells its format and appears in messages.</summary>
    public string? Name { get; init; }

    /// <summary>Relative to the source root, with forward slashes.</summary>
    public string? Path { get; init; }
}

public sealed record JobRequest(IReadOnlyList<SourceRequest> Sources)
{
    public SurveyOptions Survey { get; init; } = new();

    public GraphSettings Settings { get; init; } = new();
}

/// <summary>An error as RFC 9457 describes it.</summary>
/// <param name="Code">Stable, for programs to act on.</param>
public record Problem(string Title, int Status, string Detail, string Code)
{
    public const string MediaType = "application/problem+json";
}

/// <summary>A problem with the extension members that tell a program which field to correct.</summary>
internal sealed record FieldProblem : Problem
{
    public FieldProblem(Problem problem, Violation violation) : base(problem) => (Field, Value, Rule) = violation;

    public string Field { get; }

    public string Value { get; }

    public string Rule { get; }
}

/// <summary>The API's JSON. It is read by reflection, since generated readers lose the defaults of absent properties.</summary>
public static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    internal static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.NumberHandling = JsonNumberHandling.Strict;
        return options;
    }

    /// <summary>A misspelt limit must not silently give the route of another vehicle, so requests are read strictly.</summary>
    public static JsonSerializerOptions Strict { get; } = new(Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };
}
