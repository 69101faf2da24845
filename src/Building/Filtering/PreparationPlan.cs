using NavCluster.Surveys;
using NavCluster.Terrain;
using NavCluster.Terrain.Preparing;

namespace NavCluster.Building.Filtering;

/// <summary>Which filters some settings call for, and the ids of the surveys that those make.</summary>
internal static class PreparationPlan
{
    /// <param name="classes">Those that the survey's points have.</param>
    public static IEnumerable<Filter> Filters(GraphSettings settings, ClassTable table, IEnumerable<int> classes) =>
        Filters(settings, IsUnlabelled(table, classes));

    public static bool IsUnlabelled(ClassTable table, IEnumerable<int> classes)
    {
        // Water and decks may be driven on, but a survey can have them and still lack ground.
        bool IsSignOfGround(int code) => table[code] == ClassMeaning.Ground
            || (table.IsDrivable(code) && table[code] is not (ClassMeaning.Water or ClassMeaning.Bridge));
        return !classes.Any(IsSignOfGround);
    }

    public static string IdAfter(string surveyId, Filter filter) => GraphRecipe.Identify($"{surveyId} {Describe(filter)}");

    /// <summary>Whether ground is labelled is not known until the files are read, so this covers both cases.</summary>
    public static IEnumerable<string> PossibleIds(string surveyId, GraphSettings settings) =>
        Ids(surveyId, Filters(settings, isUnlabelled: true)).Union(Ids(surveyId, Filters(settings, isUnlabelled: false)));

    /// <summary>Equal for settings that are bound to prepare any survey alike.</summary>
    public static string Identity(GraphSettings settings) => string.Join(' ', PossibleIds("", settings))
        + (settings.Preparation.Ground == GroundSource.Detect ? " always" : "");

    // The vote comes before ground is found. Otherwise everything unlabelled would be voted to be ground.
    private static IEnumerable<Filter> Filters(GraphSettings settings, bool isUnlabelled)
    {
        var asked = settings.Preparation;
        var needsGround = asked.Ground == GroundSource.Auto && settings.Model == GraphModel.Surface && isUnlabelled;
        if (asked.Denoise)
            yield return new DenoiseFilter(asked.DenoiseNeighbours, asked.DenoiseDeviations);
        if (asked.Vote)
            yield return new VoteFilter(asked.VoteNeighbours, asked.VoteDistance);
        if (asked.Ground == GroundSource.Plane)
            yield return new PlaneFilter(asked.PlaneInclination, asked.PlaneDistance);
        if (asked.Ground == GroundSource.Detect || needsGround)
            yield return new GroundFilter();
        if (asked.Thin is { } side)
            yield return new ThinFilter(side);
    }

    private static IEnumerable<string> Ids(string surveyId, IEnumerable<Filter> filters)
    {
        foreach (var filter in filters)
            yield return surveyId = IdAfter(surveyId, filter);
    }

    private static string Describe(Filter filter) => $"{filter.Kind()} {FormattableString.Invariant(filter.Identity)}";
}
