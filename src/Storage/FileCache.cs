using System.Runtime.InteropServices;

namespace NavCluster.Storage;

/// <summary>The operating system's cache of files.</summary>
internal static class FileCache
{
    private const int WillNeed = 3;

    /// <summary>Returns before the disk has answered. .NET has no call for this, so it is done only on 64-bit Linux.</summary>
    public static void StartReading(string path)
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;
        try
        {
            using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            _ = Advise((int)file.DangerousGetHandle(), offset: 0, RandomAccess.GetLength(file), WillNeed);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Whoever reads the file will meet this too, and report it.
        }
    }

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(int descriptor, long offset, long length, int advice);
}
