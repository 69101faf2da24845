namespace NavCluster.Storage;

public static class StoreKey
{
    /// <summary>Whether a key stays inside its store on every platform.</summary>
    public static bool IsValid(string key) =>
        !key.Split('/').Any(name => name is "" or "." or ".." || name.AsSpan().ContainsAny('\\', ':', '\0'));

    internal static string Checked(string key) =>
        IsValid(key) ? key : throw new ArgumentException($"'{key}' is not a key inside the store.", nameof(key));
}
