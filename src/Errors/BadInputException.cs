namespace NavCluster.Errors;

/// <summary>
/// A file or option that the user must correct; trying again cannot help. The message names the file or option, the bad value
/// and the remedy. It names options as <see cref="FieldNames"/> describes, and never by a flag.
/// </summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    public BadInputException(Violation violation) : this($"`{violation.Field}` {violation.Predicate}") => Violation = violation;

    /// <summary>Null unless the value of one field is to blame.</summary>
    public Violation? Violation { get; }
}
