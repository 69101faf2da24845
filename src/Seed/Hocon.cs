namespace NavCluster.Seed;

public static class Hocon
{
    /// <summary>Keeps a path or a connection string a single value, whatever it holds.</summary>
    public static string Quote(string text) =>
        $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r")}\"";

    internal static string List(IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Quote))}]";
}
