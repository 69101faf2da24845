namespace NavCluster.Errors;

/// <summary>A field whose value breaks a rule.</summary>
/// <param name="Field">Its name in JSON, such as <c>maxStep</c>.</param>
/// <param name="Rule">Completes "It must be ...".</param>
public sealed record Violation(string Field, string Value, string Rule)
{
    /// <summary>The rest of a sentence that begins with the field's name.</summary>
    public string Predicate => $"is {Value}, but must be {Rule}.";
}
