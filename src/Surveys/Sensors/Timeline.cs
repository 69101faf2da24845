namespace NavCluster.Surveys.Sensors;

/// <param name="Value">Null where the sensor reported, but nothing that can be used.</param>
internal readonly record struct Reading<T>(double Time, T? Value) where T : struct;

internal enum Coverage
{
    Covered,
    Outside,
    Gap,
    Unusable,
}

/// <summary>Interpolates a log at times that mostly rise, holding only the latest readings.</summary>
/// <param name="readings">In order of time. They are read again from the start if time goes far back.</param>
internal sealed class Timeline<T>(IEnumerable<Reading<T>> readings, double maxGap, Func<T, T, float, T> blend) : IDisposable
    where T : struct
{
    private const int Kept = 4096;

    private readonly List<Reading<T>> window = [];
    private IEnumerator<Reading<T>> source = readings.GetEnumerator();
    private bool hasForgotten;
    private int after = 1;

    public Coverage At(double time, out T value)
    {
        value = default;
        Load(time);
        if (window.Count < 2 || time < window[0].Time || time > window[^1].Time)
            return Coverage.Outside;
        after = Math.Min(after, window.Count - 1);
        while (window[after].Time < time)
            after++;
        while (window[after - 1].Time > time)
            after--;

        var (before, next) = (window[after - 1], window[after]);
        if (next.Time - before.Time > maxGap)
            return Coverage.Gap;
        if (before.Value is not { } from || next.Value is not { } to)
            return Coverage.Unusable;
        value = blend(from, to, (float)((time - before.Time) / (next.Time - before.Time)));
        return Coverage.Covered;
    }

    public void Dispose() => source.Dispose();

    private void Load(double time)
    {
        if (hasForgotten && time < window[0].Time)
        {
            source.Dispose();
            (source, hasForgotten) = (readings.GetEnumerator(), false);
            window.Clear();
        }
        while ((window.Count < 2 || window[^1].Time < time) && source.MoveNext())
        {
            if (window.Count == 2 * Kept)
            {
                window.RemoveRange(0, Kept);
                hasForgotten = true;
            }
            window.Add(source.Current);
        }
    }
}
