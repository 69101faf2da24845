namespace NavCluster.Tests;

/// <summary>Public surveys, which are too large for the repository.</summary>
internal static class TestData
{
    /// <summary>A file or folder under NAVCLUSTER_TEST_DATA. Skips the calling test when that is not set.</summary>
    public static string PathOf(string name)
    {
        var folder = Environment.GetEnvironmentVariable("NAVCLUSTER_TEST_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(folder), "Needs public surveys: set NAVCLUSTER_TEST_DATA.");
        return Path.Combine(folder, name);
    }
}
