using System.Globalization;
using System.Text.Json;
using NavCluster.Errors;
using NavCluster.Surveys;

namespace NavCluster.Terrain;

/// <summary>
/// Reads a vehicle from JSON. A key that is unknown or given twice is refused: a misspelt limit that fell back to its default
/// could roll the vehicle over.
/// </summary>
public static class VehicleFile
{
    private const string TurnRadiusKey = "turnRadius";

    private static readonly (string Key, Func<Vehicle, JsonElement, Vehicle> Set)[] Keys =
    [
        ("maxForwardTilt", (vehicle, value) => vehicle with { MaxForwardTilt = Number(value) }),
        ("maxLateralTilt", (vehicle, value) => vehicle with { MaxLateralTilt = Number(value) }),
        ("width", (vehicle, value) => vehicle with { Width = Number(value) }),
        ("length", (vehicle, value) => vehicle with { Length = Number(value) }),
        ("height", (vehicle, value) => vehicle with { Height = Number(value) }),
        ("maxStep", (vehicle, value) => vehicle with { MaxStep = Number(value) }),
        ("maxVegetation", (vehicle, value) => vehicle with { MaxVegetation = Number(value) }),
        ("margin", (vehicle, value) => vehicle with { Margin = Number(value) }),
        ("drivable", (vehicle, value) => vehicle with { Drivable = Classes(value) }),
        (TurnRadiusKey, (vehicle, _) => vehicle),
        ("name", (vehicle, _) => vehicle),
        ("description", (vehicle, _) => vehicle),
    ];

    public static Vehicle Read(string path) => Parse(path).Vehicle;

    /// <summary>In metres; 0 for a vehicle that turns on the spot.</summary>
    public static double ReadTurnRadius(string path) => Parse(path).TurnRadius;

    private static (Vehicle Vehicle, double TurnRadius) Parse(string path)
    {
        var document = JsonFile.Read(path);
        if (document.ValueKind != JsonValueKind.Object)
            throw new BadInputException($"{path} must hold one JSON object, such as {{\"width\": 1.2, \"maxLateralTilt\": 15}}.");

        var (vehicle, turnRadius, seen) = (new Vehicle(), 0.0, new HashSet<string>());
        foreach (var member in document.EnumerateObject())
        {
            // maxStep, max-step and MAX_STEP are one key.
            var letters = string.Concat(member.Name.Where(char.IsLetterOrDigit));
            var (key, set) = Array.Find(Keys, known => known.Key.Equals(letters, StringComparison.OrdinalIgnoreCase));
            if (key is null)
            {
                var known = string.Join(", ", Keys.Select(each => each.Key));
                throw new BadInputException($"{path} has the unknown key \"{Brief(member.Name)}\". The keys are {known}.");
            }
            if (!seen.Add(key))
                throw new BadInputException($"{path} gives \"{key}\" twice. Keep one.");
            try
            {
                (vehicle = set(vehicle, member.Value)).Validate();
                if (key == TurnRadiusKey)
                    turnRadius = Vehicle.RequireTurnRadius(Number(member.Value));
            }
            catch (BadInputException fault) when (fault.Violation is { } violation)
            {
                throw new BadInputException($"{path}: \"{key}\" {violation.Predicate}", fault);
            }
        }
        return (vehicle, turnRadius);
    }

    private static double Number(JsonElement value) =>
        double.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Refusal(value, "a number such as 1.5, with no unit");

    private static List<int> Classes(JsonElement value)
    {
        List<double> numbers = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray().Select(Number)] : [];
        return numbers.Count > 0 && numbers.TrueForAll(double.IsInteger)
            ? numbers.ConvertAll(number => (int)number)
            : throw Refusal(value, "a list of classes such as [2, 9, 17]");
    }

    private static BadInputException Refusal(JsonElement value, string wanted) =>
        new(new Violation("vehicle", Brief(value.GetRawText()), wanted));

    private static string Brief(string text) => text.Length > 40 ? text[..40] + "…" : text;
}
