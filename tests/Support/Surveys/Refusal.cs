using NavCluster.Errors;

namespace NavCluster.Tests;

internal static class Refusal
{
    /// <summary>The message with which bad input is refused. Fails the test if it is taken.</summary>
    public static string Of(Action attempt) => Assert.Throws<BadInputException>(attempt).Message;
}
