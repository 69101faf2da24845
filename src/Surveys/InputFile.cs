namespace NavCluster.Surveys;

/// <summary>A file that the user named, and that may be read more than once.</summary>
public static class InputFile
{
    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
            throw new BadInputException($"'{path}' {(Directory.Exists(path) ? "is a folder" : "does not exist")}. Name a file.");
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16);
            if (stream.CanSeek)
                return stream;
            stream.Dispose();
            throw new BadInputException($"{path} is a pipe or a device. Save its content to a file first.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path} cannot be read: {error.Message}", error);
        }
    }
}
