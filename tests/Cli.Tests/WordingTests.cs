using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using NavCluster.Cli.Output;
using NavCluster.Errors;

namespace NavCluster.Cli.Tests;

public sealed partial class WordingTests
{
    [Fact]
    public void No_text_outside_the_command_line_names_a_flag() => Assert.DoesNotContain(CoreStrings(), Flag().IsMatch);

    [Fact]
    public void Every_field_that_a_message_names_has_a_flag()
    {
        var messages = CoreStrings().Where(text => FieldNames.Reword(text, (_, _) => "") != text).ToList();

        Assert.True(messages.Count > 50);
        Assert.All(messages, text => Assert.Equal(text.InFlags(), FieldNames.Reword(text.InFlags(), (_, _) => "")));
    }

    [Theory]
    [InlineData("Give `zUnits`, or `planner: auto`.", "Give --z-units, or --planner auto.")]
    [InlineData("It opens with `maxLateralTilt: 20`, `maxStep: 0.5`.", "It opens with --max-lateral-tilt 20 --max-step 0.5.")]
    [InlineData("`places` 2 3,4 is outside.", "--place 2 3,4 is outside.")]
    [InlineData("`notes`.las, and `a b`", "`notes`.las, and `a b`")]
    public void Fields_become_flags_and_other_text_stays(string message, string worded) =>
        Assert.Equal(worded, message.InFlags());

    [Fact]
    public void A_warning_that_an_earlier_release_stored_comes_back_in_its_own_words()
    {
        const string Stored = "a--b.las states no unit. Give --z-units, or --classes 26=bridge.";

        Assert.Equal("a--b.las states no unit. Give `zUnits`, or `classes` 26=bridge.", FieldNames.FromFlags(Stored));
        Assert.Equal(Stored, FieldNames.FromFlags(Stored).InFlags());
    }

    [Theory]
    [InlineData("site --north a.las states no unit.")]
    [InlineData("site --units.las states no unit.")]
    public void A_file_name_in_a_stored_warning_is_not_taken_for_a_flag(string warning) =>
        Assert.Equal(warning, FieldNames.FromFlags(warning));

    /// <summary>The string literals of every project but the executable.</summary>
    private static IEnumerable<string> CoreStrings()
    {
        var paths = Directory.GetFiles(AppContext.BaseDirectory, "NavCluster.*.dll");
        foreach (var path in paths.Where(path => !path.EndsWith(".Tests.dll", StringComparison.Ordinal)))
        {
            using var file = new PEReader(File.OpenRead(path));
            var metadata = file.GetMetadataReader();
            for (var at = metadata.GetNextHandle(MetadataTokens.UserStringHandle(0)); !at.IsNil; at = metadata.GetNextHandle(at))
                yield return metadata.GetUserString(at);
        }
    }

    [GeneratedRegex("(^|[ (])--[a-z]")]
    private static partial Regex Flag();
}
