using System.Globalization;
using System.Text.Json.Serialization;
using NavCluster.Errors;

namespace NavCluster.Terrain;

[JsonConverter(typeof(JsonStringEnumConverter<GraphModel>))]
public enum GraphModel
{
    [JsonStringEnumMemberName("points")] Points,
    [JsonStringEnumMemberName("surface")] Surface,
}

/// <summary>How a survey becomes a graph. What is left null is derived from the points.</summary>
public sealed record GraphSettings
{
    public const int MaxNeighbours = 64;

    public GraphModel Model { get; init; } = GraphModel.Surface;

    public int? Neighbours { get; init; }

    public double? SafetyDistance { get; init; }

    /// <summary>The longest side that a tile may have, in metres. It never changes the graph.</summary>
    public double? TileSize { get; init; }

    public Vehicle Vehicle { get; init; } = new();

    public Preparation Preparation { get; init; } = new();

    [JsonIgnore]
    public int DefaultNeighbours => Model == GraphModel.Points ? 10 : 24;

    /// <exception cref="BadInputException">Names the first option that is out of range.</exception>
    public void Validate()
    {
        Limits.Require("neighbours", Neighbours, 2, MaxNeighbours);
        Limits.Require("safetyDistance", SafetyDistance, 0.001, Model == GraphModel.Points ? 500 : 100, "metres");
        Limits.Require("tileSize", TileSize, 1, 1e7, "metres");
        Vehicle.Validate();
        Preparation.Validate();
    }

    /// <summary>Equal for settings that are bound to give the same stored graph.</summary>
    public string Identity() => string.Create(
        CultureInfo.InvariantCulture,
        $"{Model} k={Neighbours ?? DefaultNeighbours} safety={SafetyDistance} tile={TileSize} {Vehicle.Identity(Model)}");
}
