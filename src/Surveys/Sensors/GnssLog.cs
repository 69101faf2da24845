using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;
using NavCluster.Surveys.Text;

namespace NavCluster.Surveys.Sensors;

/// <summary>Reads the antenna's positions, in the grid that the first usable one settles.</summary>
internal sealed class GnssLog
{
    public const string UsualOrder = "time,longitude,latitude,height,quality";

    private const string QualityNames = "quality fixquality fix fixtype gpsquality q status fixstatus";

    private readonly SensorLog log;
    private readonly IReadOnlyList<int>? qualities;
    private readonly int x, y, z;
    private readonly int? quality;
    private readonly bool inDegrees;
    private readonly double heightFactor;

    public GnssLog(SensorLog log, GeoreferenceOptions options)
    {
        (this.log, qualities) = (log, options.FixQualities);
        var longitude = log.Find("longitude lon long lng");
        inDegrees = longitude is not null;
        x = longitude ?? log.Find("x easting east e") ?? throw log.Missing("longitude or x");
        y = log.Column(inDegrees ? "latitude lat" : "y northing north n");
        z = log.Column("height z altitude alt elevation elev h ellipsoidalheight");
        quality = qualities is null
            ? null
            : log.Find(QualityNames) ?? throw log.Missing("quality", ", or give `fixQuality: any`");

        var (firstX, firstY) = FirstPlace();
        Grid = new(options.Crs, inDegrees, firstX, firstY, log.Name);
        var heightUnit = log.Says(z, "ft", "feet") ? new Measure(Unit.Foot).Size
            : inDegrees || log.Says(z, "m") ? 1
            : Grid.MetresPerUnit;
        heightFactor = heightUnit / Grid.MetresPerUnit;
    }

    public OutputGrid Grid { get; }

    public IEnumerable<Reading<GridPoint>> Read()
    {
        foreach (var (time, row) in log.Rows())
        {
            if (!IsUsable(row))
            {
                yield return new(time, null);
                continue;
            }
            var (east, north) = Place(row);
            (east, north) = Grid.FromLog(east, north) ?? throw row.BadCell(x, "the position", $"within the area of {Grid.Name}");
            yield return new(time, new(east, north, row.Number(z, "the height") * heightFactor));
        }
    }

    private (double X, double Y) FirstPlace()
    {
        foreach (var (_, row) in log.Rows())
        {
            if (IsUsable(row))
                return Place(row);
        }
        throw new BadInputException(qualities is null
            ? $"{log.Name} has no position: all are empty or zero. Give the log of a drive with a fix."
            : $"{log.Name} has no fix of quality {string.Join(" or ", qualities)}. Choose others with `fixQuality`.");
    }

    private (double X, double Y) Place(RowReader row) =>
        (row.Number(x, inDegrees ? "the longitude" : "x"), row.Number(y, inDegrees ? "the latitude" : "y"));

    private bool IsUsable(RowReader row) =>
        quality is { } column ? qualities!.Contains(QualityOf(row, column)) : !row[x].IsEmpty && Place(row) != default;

    /// <summary>As NMEA's GGA sentence counts it.</summary>
    private static int QualityOf(RowReader row, int column) =>
        string.Concat(row[column].ToString().Where(char.IsLetter)).ToUpperInvariant() switch
        {
            "" => row[column].IsEmpty ? 0 : (int)row.Number(column, "the quality"),
            "NONE" or "NOFIX" or "INVALID" => 0,
            "SINGLE" or "GPS" or "AUTONOMOUS" => 1,
            "DGPS" or "DGNSS" or "SBAS" => 2,
            "FIXED" or "RTKFIXED" or "RTKFIX" or "FIXEDRTK" => 4,
            "FLOAT" or "RTKFLOAT" or "FLOATRTK" => 5,
            _ => throw row.BadCell(column, "the quality", "a number, or fixed, float, dgps, single or none"),
        };
}
