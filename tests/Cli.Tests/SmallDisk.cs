namespace NavCluster.Cli.Tests;

/// <summary>A file system of the test's own, in memory and small enough to fill.</summary>
internal sealed class SmallDisk : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();

    public string Root => folder.Root;

    /// <summary>Skips the calling test where that is not allowed.</summary>
    public static async Task<SmallDisk> Mount()
    {
        var disk = new SmallDisk();
        if (OperatingSystem.IsLinux()
            && (await ChildProcess.Run("mount", ["-t", "tmpfs", "-o", "size=32m", "tmpfs", disk.Root])).Code == 0)
            return disk;
        disk.folder.Dispose();
        throw Xunit.Sdk.SkipException.ForSkip("Needs the right to mount a tmpfs.");
    }

    public void Fill(int bytesLeft) =>
        File.WriteAllBytes(folder.PathOf("ballast"), new byte[new DriveInfo(Root).AvailableFreeSpace - bytesLeft]);

    public void Free() => File.Delete(folder.PathOf("ballast"));

    public async ValueTask DisposeAsync()
    {
        await ChildProcess.Run("umount", [Root]);
        folder.Dispose();
    }
}
