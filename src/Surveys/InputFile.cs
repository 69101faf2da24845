using NavCluster.Errors;

namespace NavCluster.Surveys;

/// <summary>A file that the user named.</summary>
public static class InputFile
{
    /// <summary>For a file that may be read more than once.</summary>
    public static FileStream Open(string path)
    {
        var stream = OpenFileOrPipe(path);
        if (stream.CanSeek)
            return stream;
        stream.Dispose();
        throw new BadInputException($"{path} is a pipe or a device. Save its content to a file first.");
    }

    internal static FileStream OpenFileOrPipe(string path)
    {
        if (!File.Exists(path))
            throw new BadInputException($"'{path}' {(Directory.Exists(path) ? "is a folder" : "does not exist")}. Name a file.");
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, failure);
        }
    }

    internal static BadInputException Unreadable(string path, Exception failure) =>
        new($"{path} cannot be read: {failure.Message}", failure);
}
