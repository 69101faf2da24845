using NavCluster.Errors;

namespace NavCluster.Surveys;

/// <summary>A file that the user asked for, which is replaced whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>Refuses a path that cannot be written. Call it before long work.</summary>
    public static void Check(string path) =>
        Explained(path, () => CreateBeside(TargetOf(path), FileOptions.DeleteOnClose).Dispose());

    /// <summary>Lets <paramref name="write"/> fill a seekable stream, which then takes the place of the file.</summary>
    public static void Replace(string path, Action<Stream> write) => Explained(path, () =>
    {
        var target = TargetOf(path);
        var stream = CreateBeside(target, FileOptions.None);
        try
        {
            using (stream)
                write(stream);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(stream.Name, File.GetUnixFileMode(target));
            File.Move(stream.Name, target, overwrite: true);
        }
        finally
        {
            File.Delete(stream.Name);
        }
    });

    /// <summary>A link is followed, so that it still leads to the new content.</summary>
    private static string TargetOf(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
            throw new BadInputException("The output file has no valid name. Give one after -o.");
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (Directory.Exists(target))
            throw new BadInputException($"Cannot write {path}: it is a folder. Name a file.");
        var folder = Path.GetDirectoryName(target);
        if (!Directory.Exists(folder))
            throw new BadInputException($"Cannot write {path}: the folder {folder} does not exist. Create it first.");
        if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
            throw new BadInputException($"Cannot write {path}: it is read-only. Choose another name.");
        return target;
    }

    // Only within one folder is a rename sure to be atomic.
    private static FileStream CreateBeside(string target, FileOptions options) => new(
        Path.Combine(Path.GetDirectoryName(target)!, $".navcluster-{Guid.NewGuid():N}.unfinished"),
        FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 1 << 16, options);

    private static void Explained(string path, Action action)
    {
        try
        {
            action();
        }
        catch (UnauthorizedAccessException denied)
        {
            throw new BadInputException($"Cannot write {path}: permission denied. Choose another folder.", denied);
        }
        catch (IOException failure)
        {
            throw new BadInputException($"Cannot write {path}: {failure.Message}", failure);
        }
    }
}
