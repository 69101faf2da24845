namespace NavCluster.Errors;

/// <summary>
/// A file or option that the user must mend; trying again cannot help. The message is shown as it is, so it names the
/// file or option, the bad value and the remedy.
/// </summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
