using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Text;

/// <summary>A list of points, one a row. A part counts bytes.</summary>
internal sealed class TextCloud : PointFile
{
    public static readonly string[] Extensions = [".csv", ".txt", ".xyz", ".pts", ".asc", ".tsv"];

    private readonly TextTable table;
    private readonly CloudColumns columns;
    private readonly bool hasCountLines;

    public TextCloud(Stream stream, string name, SurveyOptions options)
    {
        table = TextTable.Open(stream, name, CloudColumns.IsHeader)
            ?? throw new BadInputException($"{name} holds no points. Give LAS, LAZ, PLY, PCD, or text with x, y and z.");
        if (IsRaster(stream, name))
            throw new BadInputException($"{name} is a raster of heights, not a list of points. Export it as XYZ.");
        columns = CloudColumns.Of(table, name, options);
        hasCountLines = name.EndsWith(".pts", StringComparison.OrdinalIgnoreCase);
    }

    public override SpatialReference Reference => columns.Reference;

    public override long ExpectedPoints => table.ExpectedRows;

    /// <summary>
    /// Tells a cloud from the notes, indexes and exported routes that lie in the same folder. A damaged cloud passes, so
    /// that it is reported rather than left out.
    /// </summary>
    public static bool IsLikely(Stream stream, string name)
    {
        try
        {
            if (TextTable.Open(stream, name, CloudColumns.IsHeader) is not { } table || IsRaster(stream, name))
                return false;
            var dialect = table.Dialect;
            if (CloudColumns.IsHeader(dialect.Header))
                return !dialect.Header.Any(heading => heading.StartsWith("heading", StringComparison.OrdinalIgnoreCase));
            var isTable = table.Sample.Count(row => row.Count(NumberFormat.IsNumber) >= 3) > 0.8 * table.Sample.Count;
            return isTable && dialect.Numeric.Take(3).Count(isNumber => isNumber) == 3 && table.Sample.Count >= dialect.FirstRow;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    public override IReadOnlyList<FilePart> Split(long pointsPerPart) => table.Split(pointsPerPart);

    public override IEnumerable<PointBatch> Read(FilePart part, PointBatch buffer)
    {
        var row = table.Read(part);
        return Batches.Of(buffer, () =>
        {
            if (!row.MoveNext())
                return false;
            if (!IsMissedShot(row) && !(hasCountLines && row.Count == 1 && long.TryParse(row[0], out _)))
                Add(row, buffer);
            return true;
        });
    }

    private void Add(RowReader row, PointBatch buffer)
    {
        var (x, y, z) = (row.Number(columns.X, "x"), row.Number(columns.Y, "y"), row.Number(columns.Z, "z"));
        row.RequireAligned();
        byte code = 0;
        if (columns.Class is { } column && !row[column].IsEmpty && !Batches.TryClass(row.Number(column, "the class"), out code))
            throw row.BadCell(column, "the class", Batches.ClassRule);
        buffer.Append(x, y, z, code);
    }

    /// <summary>Scanners write NaN for all three coordinates where no echo came back.</summary>
    private bool IsMissedShot(RowReader row) => IsNaN(row[columns.X]) && IsNaN(row[columns.Y]) && IsNaN(row[columns.Z]);

    private static bool IsNaN(ReadOnlySpan<char> cell) => cell.Equals("nan", StringComparison.OrdinalIgnoreCase);

    private static bool IsRaster(Stream stream, string name)
    {
        var encoding = TextEncoding.Of(stream);
        var lines = new LineReader(stream, name, encoding, encoding.MarkLength);
        return lines.MoveNext() && lines.Line.TrimStart().StartsWith("ncols", StringComparison.OrdinalIgnoreCase);
    }
}
