namespace NavCluster.Tests;

/// <summary>Text that other people's programs and data rely on, kept in a file so that no change to it goes unseen.</summary>
internal static class Pinned
{
    /// <summary>Leaves what it got beside the test's binaries, to be reviewed and copied over the file.</summary>
    public static void AssertEqual(string name, string actual)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "Released", name);
        File.WriteAllText($"{path}.received", actual = actual.ReplaceLineEndings("\n") + "\n");
        var pinned = File.ReadAllText(path).ReplaceLineEndings("\n");
        Assert.True(pinned == actual, $"{name} has changed. Compare it with {path}.received.");
    }
}
