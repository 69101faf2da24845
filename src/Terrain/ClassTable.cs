using NavCluster.Errors;
using NavCluster.Surveys;
using static NavCluster.Terrain.PointClasses;

namespace NavCluster.Terrain;

/// <summary>What each class number of a survey means, and which ones a vehicle may stand on.</summary>
public sealed class ClassTable
{
    /// <summary>From here on, classes are defined by the surveyor or name nothing that a vehicle meets.</summary>
    private const int FirstUnknown = 19;

    /// <summary>
    /// The share of points from which an unknown class is warned of. A bridge that joins the halves of a town may hold only a
    /// few in every thousand.
    /// </summary>
    private const double ShareWorthWarning = 0.001;

    private readonly ClassMeaning[] meanings = [.. Enumerable.Range(0, PointClasses.Count).Select(StandardMeaning)];
    private readonly bool[] drivable = new bool[PointClasses.Count];
    private readonly IReadOnlyDictionary<int, ClassMeaning> declared;

    /// <param name="declared">The meanings that the user gave.</param>
    public ClassTable(IReadOnlyDictionary<int, ClassMeaning>? declared, Vehicle vehicle)
    {
        this.declared = declared ?? new Dictionary<int, ClassMeaning>();
        var listed = vehicle.Drivable ?? Vehicle.GroundClasses;
        foreach (var code in listed)
            drivable[code] = true;

        // A vehicle lists the standard numbers, so that its file serves on any survey.
        foreach (var (code, meaning) in this.declared)
        {
            meanings[code] = meaning;
            drivable[code] = meaning switch
            {
                ClassMeaning.Ground => drivable[code] || listed.Contains(BareGround),
                ClassMeaning.Bridge => drivable[code] || listed.Contains(BridgeDeck),
                ClassMeaning.Water => listed.Contains(Water),
                _ => false,
            };
        }
    }

    public IEnumerable<int> Drivable => Enumerable.Range(0, drivable.Length).Where(IsDrivable);

    public ClassMeaning this[int code] => meanings[(byte)code];

    public bool IsDrivable(int code) => drivable[(byte)code];

    /// <summary>Whether neither the specification nor the user has said what it is.</summary>
    public bool IsUnknown(int code) => code >= FirstUnknown && !declared.ContainsKey(code) && !IsDrivable(code);

    /// <param name="counts">Of the survey's points, by class.</param>
    public IEnumerable<string> Warnings(IReadOnlyDictionary<int, long> counts)
    {
        var minCount = ShareWorthWarning * counts.Values.Sum();
        return counts.Where(each => IsUnknown(each.Key) && each.Value >= minCount).OrderBy(each => each.Key).Select(each =>
            $"{each.Value:N0} points have class {each.Key}, whose meaning is not known, so they count as obstacles. "
            + $"Say what they are with `classes`, such as `classes: {each.Key}=bridge` or `classes: {each.Key}=ignore`.");
    }

    /// <exception cref="BadInputException">A number is no class, or the model cannot use meanings.</exception>
    public static void Validate(IReadOnlyDictionary<int, ClassMeaning>? declared, GraphModel model)
    {
        foreach (var code in declared?.Keys ?? [])
            Limits.RequireQuantity("A class in `classes`", code, 0, 255);
        if (declared is { Count: > 0 } && model == GraphModel.Points)
            throw new BadInputException("`classes` needs `model: surface`. In the points model, list the classes in `drivable`.");
    }

    private static ClassMeaning StandardMeaning(int code) => code switch
    {
        BareGround or KeyPoint or Road => ClassMeaning.Ground,
        BridgeDeck => ClassMeaning.Bridge,
        Water => ClassMeaning.Water,
        Building => ClassMeaning.Solid,
        LowVegetation or MediumVegetation or HighVegetation => ClassMeaning.Vegetation,
        LowNoise or HighNoise => ClassMeaning.Ignore,
        _ => ClassMeaning.Other,
    };
}
