using NavCluster.Messages;

namespace NavCluster.Coordinator;

internal static class GraphIds
{
    /// <summary>An id becomes part of a key in the store, so nothing but hexadecimal digits may pass for one.</summary>
    public static bool IsValid(string id) => id.Length is > 0 and <= 64 && id.All(char.IsAsciiHexDigitLower);

    public static FaultException Unknown(string id) =>
        new(FaultCodes.NotFound, $"There is no graph {id}. See the list of graphs.");
}
