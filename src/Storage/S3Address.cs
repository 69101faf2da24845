namespace NavCluster.Storage;

/// <param name="Key">An object or a folder, with no slash at either end; empty for the whole bucket.</param>
public sealed record S3Address(string Bucket, string Key)
{
    private const string Scheme = "s3://";

    /// <summary>Reads <c>s3://bucket/key</c>, and gives null for anything that does not start so.</summary>
    public static S3Address? Parse(string text)
    {
        if (!text.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            return null;
        var names = text[Scheme.Length..].Split('/', 2);
        return new(names[0], names.Length > 1 ? names[1].Trim('/') : "");
    }

    public S3Address Below(string key) => this with { Key = Key == "" ? key : $"{Key}/{key}" };

    public override string ToString() => $"{Scheme}{Bucket}/{Key}";
}
