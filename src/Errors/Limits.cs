namespace NavCluster.Errors;

public static class Limits
{
    /// <summary>Refuses a value outside the range, NaN included. An absent value passes.</summary>
    public static void Require(string option, double? value, double least, double most, string unit = "")
    {
        if (value is { } given && !(given >= least && given <= most))
            throw new BadInputException($"{option} is {given}, but must be from {least} to {$"{most} {unit}".TrimEnd()}.");
    }
}
