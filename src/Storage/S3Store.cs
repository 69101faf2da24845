using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Amazon.Runtime;
using Amazon.S3;
using Amazon.S3.Model;

namespace NavCluster.Storage;

/// <summary>A store under a prefix of an S3 bucket, where every write is atomic by nature.</summary>
public sealed class S3Store : IStore
{
    private const int MaxKeysPerDelete = 1000;
    private const int MaxBytesPerRead = 1 << 16;

    private readonly S3Address root;
    private readonly IAmazonS3 client;

    public S3Store(S3Address root) : this(root, S3Connection.Shared)
    {
    }

    internal S3Store(S3Address root, IAmazonS3 client) => (this.root, this.client) = (root, client);

    public void Write(string key, ReadOnlyMemory<byte> content)
    {
        var bytes = MemoryMarshal.TryGetArray(content, out var array) && array.Array is not null ? array : content.ToArray();
        using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        var request = new PutObjectRequest
        {
            BucketName = root.Bucket,
            Key = Full(key),
            InputStream = stream,
            UseChunkEncoding = false,
        };
        Call(key, () => client.PutObjectAsync(request));
    }

    public byte[] Read(string key)
    {
        using var response = Call(key, () => client.GetObjectAsync(root.Bucket, Full(key)));
        var content = GC.AllocateUninitializedArray<byte>(checked((int)response.ContentLength));
        Fill(key, response.ResponseStream, content);
        return content;
    }

    public void Read(string key, long offset, Span<byte> into)
    {
        if (into.IsEmpty)
            return;
        var request = new GetObjectRequest
        {
            BucketName = root.Bucket,
            Key = Full(key),
            ByteRange = new(offset, offset + into.Length - 1),
        };
        using var response = Call(key, () => client.GetObjectAsync(request));
        if (response.ContentLength < into.Length)
            throw new StoredDataException(key, "is cut short");
        Fill(key, response.ResponseStream, into);
    }

    public bool Exists(string key) => Find(key) is not null;

    public StoredItem? Find(string key)
    {
        try
        {
            var found = Call(key, () => client.GetObjectMetadataAsync(root.Bucket, Full(key)));
            return Item(key, found.ContentLength, found.LastModified, found.ETag);
        }
        catch (StoredDataException)
        {
            return null;
        }
    }

    public IEnumerable<StoredItem> List(string folder) => Pages(folder, delimiter: null)
        .SelectMany(page => page.S3Objects ?? [])
        .Select(item => Item(item.Key[root.Below("").Key.Length..], item.Size, item.LastModified, item.ETag));

    public IEnumerable<string> Folders(string folder) =>
        Pages(folder, "/").SelectMany(page => page.CommonPrefixes ?? []).Select(prefix => prefix.Split('/')[^2]);

    public void Delete(string key) => Call(key, () => client.DeleteObjectAsync(root.Bucket, Full(key)));

    public void DeleteFolder(string folder)
    {
        foreach (var items in List(folder).Chunk(MaxKeysPerDelete))
        {
            var request = new DeleteObjectsRequest
            {
                BucketName = root.Bucket,
                Objects = [.. items.Select(item => new KeyVersion { Key = Full(item.Key) })],
                Quiet = true,
            };
            Call(folder, () => client.DeleteObjectsAsync(request));
        }
    }

    public override string ToString() => root.ToString();

    private static StoredItem Item(string key, long? length, DateTime? written, string tag) =>
        new(key, length ?? 0, written?.ToUniversalTime() ?? DateTime.UnixEpoch) { Tag = tag };

    private IEnumerable<ListObjectsV2Response> Pages(string folder, string? delimiter)
    {
        var request = new ListObjectsV2Request { BucketName = root.Bucket, Prefix = $"{Full(folder)}/", Delimiter = delimiter };
        do
        {
            var page = Call(folder, () => client.ListObjectsV2Async(request));
            yield return page;
            request.ContinuationToken = page.NextContinuationToken;
        }
        while (request.ContinuationToken is not null);
    }

    // The client's own limit ends with the headers, and a connection that fell silent after them would hold its step for ever.
    private void Fill(string key, Stream body, Span<byte> into)
    {
        var buffer = new byte[Math.Min(into.Length, MaxBytesPerRead)];
        while (!into.IsEmpty)
        {
            var wanted = buffer.AsMemory(0, Math.Min(into.Length, buffer.Length));
            var read = Call(key, () => body.ReadAtLeastAsync(wanted, 1).AsTask().WaitAsync(S3Connection.Patience));
            buffer.AsSpan(0, read).CopyTo(into);
            into = into[read..];
        }
    }

    private string Full(string key) => root.Below(StoreKey.Checked(key)).Key;

    private T Call<T>(string key, Func<Task<T>> request)
    {
        try
        {
            return request().GetAwaiter().GetResult();
        }
        catch (AmazonS3Exception failure) when (failure is { StatusCode: HttpStatusCode.NotFound, ErrorCode: not "NoSuchBucket" })
        {
            throw new StoredDataException(key, "is missing", failure);
        }
        catch (AmazonS3Exception failure) when (failure.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable)
        {
            throw new StoredDataException(key, "is cut short", failure);
        }
        catch (Exception failure) when (failure is AmazonServiceException or AmazonClientException or HttpRequestException
                                            or TimeoutException or OperationCanceledException or SocketException)
        {
            throw new IOException($"{root}: {failure.Message}", failure);
        }
    }
}
