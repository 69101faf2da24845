using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace NavCluster.Storage;

/// <summary>The operating system's cache of files.</summary>
internal static class FileCache
{
    private const int WillNeed = 3;

    /// <summary>Returns before the disk has answered. .NET has no call for this, so it is done only on 64-bit Linux.</summary>
    public static void StartReading(SafeFileHandle file)
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            _ = Advise((int)file.DangerousGetHandle(), offset: 0, RandomAccess.GetLength(file), WillNeed);
    }

    [DllImport("libc", EntryPoint = "posix_fadvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(int descriptor, long offset, long length, int advice);
}
