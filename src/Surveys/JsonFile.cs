using System.Text.Json;
using NavCluster.Errors;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys;

/// <summary>Reads JSON as people save it: in any Unicode encoding, with comments and trailing commas.</summary>
public static class JsonFile
{
    public const long MaxBytes = 16 << 20;

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="BadInputException">Names the file and, for a fault in the JSON, its line.</exception>
    public static JsonElement Read(string path)
    {
        try
        {
            return JsonElement.Parse(TextOf(path), Lenient);
        }
        catch (JsonException fault)
        {
            throw new BadInputException(
                $"{path} is not valid JSON: see line {fault.LineNumber + 1}, column {fault.BytePositionInLine + 1}.", fault);
        }
        catch (IOException failure)
        {
            throw InputFile.Unreadable(path, failure);
        }
    }

    private static string TextOf(string path)
    {
        using var file = InputFile.OpenFileOrPipe(path);
        using var content = new MemoryStream();

        // A pipe has no length to ask for.
        var chunk = new byte[1 << 16];
        for (int read; content.Length <= MaxBytes && (read = file.Read(chunk)) > 0;)
            content.Write(chunk, 0, read);
        if (content.Length > MaxBytes)
            throw new BadInputException($"{path} is larger than the {MaxBytes >> 20} MiB that a JSON file may have.");

        var encoding = TextEncoding.Of(content);
        return encoding.Decoder.GetString(content.ToArray().AsSpan(encoding.MarkLength)).TrimEnd('\x1A', '\0');
    }
}
