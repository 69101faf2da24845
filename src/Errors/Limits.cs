namespace NavCluster.Errors;

/// <summary>Refuses values outside a range, NaN included. An absent value passes.</summary>
public static class Limits
{
    /// <param name="field">Its name in JSON, such as <c>maxStep</c>.</param>
    public static void Require(string field, double? value, double min, double max, string unit = "")
    {
        if (Check(field, value, min, max, unit) is { } violation)
            throw new BadInputException(violation);
    }

    /// <summary>For a quantity that is not the value of a field.</summary>
    /// <param name="subject">Begins the message, such as "The number of places".</param>
    public static void RequireQuantity(string subject, double? value, double min, double max, string unit = "")
    {
        if (Check(subject, value, min, max, unit) is { } violation)
            throw new BadInputException($"{subject} {violation.Predicate}");
    }

    private static Violation? Check(string name, double? value, double min, double max, string unit) =>
        value is { } given && !(given >= min && given <= max)
            ? new(name, $"{given}", $"from {min} to {max} {unit}".TrimEnd())
            : null;
}
