using NavCluster.Errors;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys;

/// <summary>Turns the files, folders and patterns that a user names into the files of one survey.</summary>
public static class SurveyFiles
{
    private static readonly string[] BinaryExtensions = [".las", ".laz", ".ply", ".pcd"];

    // The defaults pass over hidden and system files. A folder that cannot be read must not leave a silent hole.
    private static readonly EnumerationOptions Listing = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        IgnoreInaccessible = false,
    };

    /// <summary>Full paths, once each and sorted. A file that is named outright is taken whatever it is called.</summary>
    public static IReadOnlyList<string> Find(IEnumerable<string> arguments)
    {
        var names = OperatingSystem.IsWindows() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var found = new SortedSet<string>(names);
        foreach (var argument in arguments)
        {
            try
            {
                found.UnionWith(Expand(argument).Select(Path.GetFullPath));
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw InputFile.Unreadable(argument, failure);
            }
        }
        return found.Count > 0 ? [.. found] : throw new BadInputException("No survey is given. Name a point file or a folder.");
    }

    private static List<string> Expand(string argument)
    {
        if (File.Exists(argument))
            return [argument];
        var isFolder = Directory.Exists(argument);
        if (!isFolder && !IsPattern(argument))
            throw new BadInputException($"'{argument}' does not exist. Check the path.");

        var visited = new HashSet<string>();
        var places = isFolder ? [argument] : Matches(argument);
        var clouds = Clouds([.. places.SelectMany(place => Directory.Exists(place) ? FilesUnder(place, visited) : [place])]);
        return clouds.Count > 0
            ? clouds
            : throw new BadInputException(
                $"'{argument}' {(isFolder ? "holds" : "matches")} no point cloud. Name LAS, LAZ, PLY, PCD or XYZ files.");
    }

    /// <summary>Text beside binary clouds is their index, metadata or a second copy, so it counts only on its own.</summary>
    private static List<string> Clouds(List<string> files)
    {
        var binary = files.FindAll(file => HasExtension(file, BinaryExtensions));
        return binary.Count > 0 ? binary : files.FindAll(file => HasExtension(file, TextCloud.Extensions) && HoldsPoints(file));
    }

    private static bool HoldsPoints(string path)
    {
        using var stream = File.OpenRead(path);
        return TextCloud.IsLikely(stream, path);
    }

    private static bool HasExtension(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static bool IsPattern(string path) => path.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string pattern)
    {
        var (parent, name) = (Path.GetDirectoryName(pattern), Path.GetFileName(pattern));
        parent = string.IsNullOrEmpty(parent) ? "." : parent;
        var folders = (IsPattern(parent) ? Matches(parent) : [parent]).Where(Directory.Exists);
        return folders.SelectMany(folder => name switch
        {
            "**" => FoldersFrom(folder, []),
            _ when IsPattern(name) => Visible(Directory.EnumerateFileSystemEntries(folder, name, Listing)),
            _ => new[] { Path.Combine(folder, name) }.Where(Path.Exists),
        });
    }

    private static IEnumerable<string> FilesUnder(string root, HashSet<string> visited) =>
        FoldersFrom(root, visited).SelectMany(folder => Visible(Directory.EnumerateFiles(folder, "*", Listing)));

    /// <summary>The folder and all below it. Links are followed, but never to a folder that has been seen.</summary>
    private static IEnumerable<string> FoldersFrom(string folder, HashSet<string> visited)
    {
        var real = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (Path.GetDirectoryName(real) is not null && Directory.ResolveLinkTarget(real, returnFinalTarget: true) is { } target)
            real = Path.TrimEndingDirectorySeparator(target.FullName);
        if (!visited.Add(real))
            return [];
        var inside = Visible(Directory.EnumerateDirectories(real, "*", Listing));
        return inside.SelectMany(inner => FoldersFrom(inner, visited)).Prepend(real);
    }

    // Archives made on a Mac carry "._tile.laz" twins and a "__MACOSX" folder, which Windows does not hide.
    private static IEnumerable<string> Visible(IEnumerable<string> paths) =>
        paths.Where(path => Path.GetFileName(path) is not (['.', ..] or "__MACOSX" or "lost+found"));
}
