namespace NavCluster.Storage.Tests;

public sealed class SourceTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly FolderStore store;

    public SourceTests() => store = new FolderStore(folder.PathOf("store"));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_upload_reads_back_across_its_pieces_and_has_the_hash_of_its_file()
    {
        var content = Noise(2 * Uploads.PieceBytes + 100);

        var upload = await new Uploads(store).Save(new MemoryStream(content), Cancellation);

        using var stream = SourceLocation.Open(SourceLocation.OfUpload(upload.Id), upload.Length, store);
        var tail = new byte[Uploads.PieceBytes + 150];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        Assert.True(content.AsSpan().EndsWith(tail));
        Assert.Equal(-1, stream.ReadByte());
        Assert.Equal(new Upload(Hash(new ContentHashes(store), content), content.Length), upload);
    }

    [Fact]
    public async Task The_same_content_is_kept_once_and_removing_it_leaves_nothing()
    {
        var uploads = new Uploads(store);
        var first = await uploads.Save(new MemoryStream(Noise(5000)), Cancellation);
        var second = await uploads.Save(new MemoryStream(Noise(5000)), Cancellation);

        Assert.Equal(first, second);
        Assert.InRange(store.List("uploads").Sum(item => item.Length), 5000, 5100);

        uploads.Remove(first.Id);

        Assert.Null(uploads.Find(first.Id));
        Assert.Empty(store.List("uploads"));
    }

    [Fact]
    public async Task A_sweep_takes_only_what_is_both_old_and_unused()
    {
        var uploads = new Uploads(store);
        var used = await uploads.Save(new MemoryStream(Noise(1000)), Cancellation);
        var unused = await uploads.Save(new MemoryStream(Noise(2000)), Cancellation);
        store.Write("uploads/v1/pieces/interrupted/0", Noise(4000));

        uploads.Sweep(new HashSet<string>(), DateTimeOffset.UtcNow.AddDays(-1));
        Assert.Equal(7000, store.List("uploads/v1/pieces").Sum(item => item.Length));

        uploads.Sweep(new HashSet<string> { used.Id }, DateTimeOffset.UtcNow.AddDays(1));
        Assert.Equal(1000, store.List("uploads/v1/pieces").Sum(item => item.Length));
        Assert.Equal((used, null), (uploads.Find(used.Id), uploads.Find(unused.Id)));
    }

    [Fact]
    public void One_changed_byte_changes_the_hash_although_size_and_time_stay()
    {
        var (hashes, content) = (new ContentHashes(store), Noise(1_000_000));
        var before = Hash(hashes, content);
        content[123_456]++;

        Assert.NotEqual(before, Hash(hashes, content));
    }

    [Fact]
    public void A_huge_survey_is_read_again_only_when_its_time_or_a_sample_changes()
    {
        var (hashes, content) = (new ContentHashes(store, alwaysReadBytes: 1000), Noise(1_000_000));
        var before = Hash(hashes, content);

        content[123_456]++;
        Assert.Equal(before, Hash(hashes, content));
        Assert.NotEqual(before, Hash(hashes, content, day: 2));

        content[^1]++;
        Assert.NotEqual(before, Hash(hashes, content));
    }

    private static byte[] Noise(int length)
    {
        var bytes = new byte[length];
        new Random(1).NextBytes(bytes);
        return bytes;
    }

    private string Hash(ContentHashes hashes, byte[] content, int day = 1)
    {
        var path = folder.PathOf("survey.las");
        File.WriteAllBytes(path, content);
        File.SetLastWriteTimeUtc(path, new DateTime(2020, 1, day, 0, 0, 0, DateTimeKind.Utc));
        return hashes.Of([new FileInfo(path)], Cancellation).Single();
    }
}
