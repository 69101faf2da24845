namespace NavCluster.Storage;

/// <summary>A blob that should exist is missing or damaged. Whatever it belongs to must be made again.</summary>
public sealed class StoredDataException(string key, string fault, Exception? cause = null)
    : Exception($"The stored file {key} {fault}.", cause)
{
    public string Key { get; } = key;
}
