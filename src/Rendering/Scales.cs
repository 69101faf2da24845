using System.Globalization;

namespace NavCluster.Rendering;

/// <summary>Round numbers for axes, contours and scale bars.</summary>
internal static class Scales
{
    /// <summary>The least of 1, 2 and 5 times a power of ten that is no less than a value.</summary>
    public static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>At most about <paramref name="most"/> round values within a range.</summary>
    public static IEnumerable<double> Ticks(double low, double high, int most)
    {
        var step = RoundStep((high - low) / most);
        for (var tick = (long)Math.Ceiling(low / step); tick * step <= high; tick++)
            yield return tick * step;
    }

    public static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    public static string Length(double metres) =>
        metres >= 1000 ? $"{Number(metres / 1000)} km" : $"{Number(Math.Round(metres, 1))} m";
}
