namespace NavCluster.Storage.Tests;

/// <summary>What every store must do alike.</summary>
public abstract class StoreContract
{
    protected abstract Task<IStore> Open();

    [Fact]
    public async Task A_blob_reads_back_whole_and_in_ranges_and_is_replaced_by_a_later_one()
    {
        var store = await Open();
        store.Write("a/b", new byte[] { 9, 9, 9, 9, 9, 9, 9 });
        store.Write("a/b", new byte[] { 0, 1, 2, 3, 4 }.AsMemory(1));
        store.Write("a/empty", ReadOnlyMemory<byte>.Empty);
        store.Flush("a/b");

        var range = new byte[2];
        store.Read("a/b", 1, range);

        Assert.Equal([1, 2, 3, 4], store.Read("a/b"));
        Assert.Equal([2, 3], range);
        Assert.Empty(store.Read("a/empty"));
    }

    [Fact]
    public async Task A_missing_or_short_blob_is_damage_that_names_its_key()
    {
        var store = await Open();
        store.Write("a/short", new byte[3]);

        Assert.False(store.Exists("a/absent"));
        Assert.Equal("a/absent", Assert.Throws<StoredDataException>(() => store.Read("a/absent")).Key);
        Assert.Equal("a/short", Assert.Throws<StoredDataException>(() => store.Read("a/short", 2, new byte[2])).Key);
        Assert.Equal("a/short", Assert.Throws<StoredDataException>(() => store.Read("a/short", 30, new byte[2])).Key);
    }

    [Fact]
    public async Task Expecting_a_blob_changes_nothing_and_does_not_fail_where_there_is_none()
    {
        var store = await Open();
        store.Write("a/b", new byte[] { 1, 2 });

        foreach (var key in new[] { "a/b", "a/absent", "absent/b", "a" })
            store.Expect(key);

        Assert.Equal([1, 2], store.Read("a/b"));
        Assert.Equal(["a/b"], store.List("a").Select(item => item.Key));
    }

    [Fact]
    public async Task Listing_and_deleting_a_folder_spare_one_whose_name_starts_the_same()
    {
        var store = await Open();
        foreach (var key in new[] { "g/1/x", "g/1/deep/y", "g/10/x", "g/file" })
            store.Write(key, new byte[2]);

        Assert.Equal(["1", "10"], store.Folders("g").Order());
        Assert.Equal([("g/1/deep/y", 2L), ("g/1/x", 2L)], store.List("g/1").Select(item => (item.Key, item.Length)).Order());

        store.DeleteFolder("g/1");
        store.DeleteFolder("g/1");
        store.Delete("g/file");
        store.Delete("g/file");

        Assert.Equal(["g/10/x"], store.List("g").Select(item => item.Key));
        Assert.Empty(store.List("nothing"));
        Assert.Empty(store.Folders("nothing"));
    }

    [Fact]
    public async Task A_key_cannot_leave_the_store()
    {
        var store = await Open();
        string[] keys = ["../x", "/x", "a/../../x", "a\\x", "c:x", ""];

        Assert.All(keys, key => Assert.Throws<ArgumentException>(() => store.Exists(key)));
    }
}

public sealed class FolderStoreTests : StoreContract, IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    protected override Task<IStore> Open() => Task.FromResult<IStore>(new FolderStore(folder.Root));
}

public sealed class S3StoreTests(S3StoreTests.SharedServer moto) : StoreContract, IClassFixture<S3StoreTests.SharedServer>
{
    [Fact]
    public async Task A_bucket_that_does_not_exist_is_a_fault_of_the_store_and_not_damage()
    {
        var store = await moto.Store("absent");

        Assert.Contains("s3://absent/", Assert.Throws<IOException>(() => store.Read("a")).Message);
    }

    protected override Task<IStore> Open() => moto.Store(MotoServer.Bucket);

    public sealed class SharedServer : IDisposable
    {
        private MotoServer? server;

        public async Task<IStore> Store(string bucket)
        {
            server ??= await MotoServer.Start();
            var address = new S3Address(bucket, $"under/{Guid.NewGuid()}");
            return new S3Store(address, S3Connection.Create(server.Variables.GetValueOrDefault));
        }

        public void Dispose() => server?.Dispose();
    }
}
