namespace NavCluster.Surveys.Text;

/// <summary>Fills batches for the formats that are read a point at a time.</summary>
internal static class Batches
{
    public const string ClassRule = "a whole number from 0 to 255";

    /// <param name="advance">Appends one point or none to the buffer; false at the end.</param>
    public static IEnumerable<PointBatch> Of(PointBatch buffer, Func<bool> advance)
    {
        for (var more = true; more;)
        {
            buffer.Count = 0;
            while (more && buffer.Count < PointBatch.Capacity)
                more = advance();
            if (buffer.Count > 0)
                yield return buffer;
        }
    }

    public static void Append(this PointBatch batch, double x, double y, double z, byte code)
    {
        var at = batch.Count++;
        (batch.X[at], batch.Y[at], batch.Z[at], batch.Class[at], batch.Withheld[at]) = (x, y, z, code, false);
        batch.IsEarlyReturn[at] = false;
    }

    public static bool TryClass(double value, out byte code) => (code = (byte)value) == value;
}
