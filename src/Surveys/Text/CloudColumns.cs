using NavCluster.Errors;
using NavCluster.Surveys.Coordinates;

namespace NavCluster.Surveys.Text;

/// <summary>Which columns of a table hold a point's position and class, and what their names say of the coordinates.</summary>
internal sealed record CloudColumns(int X, int Y, int Z, int? Class, SpatialReference Reference)
{
    private const string Remedy = "Say what the columns hold, as in `columns: x,y,z,class`, with _ for one to pass over.";

    public static bool IsHeader(string[] headings) => Named(headings) is not null;

    public static CloudColumns Of(TextTable table, string name, SurveyOptions options)
    {
        var header = table.Dialect.Header;
        var columns = options.Columns is { } given ? Given(given, table, name)
            : header.Length > 0 ? Headed(table, name)
            : Unnamed(table, name);
        if (columns.Reference.StatedHorizontalUnit != Unit.Degree || options.Crs is not null)
            return columns;
        var wgs84 = columns.Reference.With(new() { Crs = "EPSG:4326" });
        const string Assumption = "Longitude and latitude are taken to be WGS 84. Give `crs` if they are not.";
        return columns with { Reference = wgs84 with { Warnings = [.. wgs84.Warnings, Assumption] } };
    }

    private static CloudColumns Given(string option, TextTable table, string name)
    {
        var headings = option.Split(',', StringSplitOptions.TrimEntries);
        if (headings.Except(["", "_", "-"]).FirstOrDefault(heading => ColumnName.Parse(heading) == default) is { } unknown)
        {
            throw new BadInputException(
                $"`columns` names {Excerpt.Of(unknown)}, which is not x, y, z, lon, lat or class. {Remedy}");
        }
        if (Named(headings) is not { } columns || Repeated(headings) is not null)
            throw new BadInputException($"`columns` is {Excerpt.Of(option)}, but must name x, y and z once each. {Remedy}");
        var needed = new[] { columns.X, columns.Y, columns.Z, columns.Class ?? 0 }.Max() + 1;
        var present = table.Dialect.Numeric.Length;
        return needed <= present
            ? columns
            : throw new BadInputException($"`columns` names {needed} columns, but {name} has {present}.");
    }

    private static CloudColumns Headed(TextTable table, string name)
    {
        var dialect = table.Dialect;
        var header = Excerpt.Of(string.Join(", ", dialect.Header));
        if (Named(dialect.Header) is not { } columns)
            throw new BadInputException($"{name} has the columns {header}, but needs x, y and z. {Remedy}");
        if (Repeated(dialect.Header) is { } twice)
            throw new BadInputException($"{name} has two columns named {Excerpt.Of(twice)}. {Remedy}");
        // A column with no heading, or a heading of two words where spaces separate, may have shifted all the others.
        var (headings, numbers) = (dialect.Header.Length, Array.LastIndexOf(dialect.Numeric, true) + 1);
        if (headings < numbers || (dialect.Separator == ' ' && headings > dialect.Numeric.Length))
        {
            var hint = dialect.Separator == ',' ? " Decimal commas need another separator, or quotes." : "";
            throw new BadInputException($"{name} has {headings} headings over {numbers} columns of numbers.{hint} {Remedy}");
        }
        string[] axes = [dialect.Header[columns.X], dialect.Header[columns.Y], dialect.Header[columns.Z]];
        if (Array.Find(axes, ColumnName.StatesOtherUnit) is { } odd)
            throw new BadInputException($"{name} has the column {Excerpt.Of(odd)}. Save it in metres or feet.");
        return columns;
    }

    private static CloudColumns Unnamed(TextTable table, string name)
    {
        var numeric = table.Dialect.Numeric.Index().Where(column => column.Item).Select(column => column.Index).ToList();
        if (numeric is not [var x, var y, var z, .. var rest])
            throw new BadInputException($"{name} has only {numeric.Count} columns of numbers, but a point needs x, y and z.");
        if (rest.Count == 0)
            return new(x, y, z, null, SpatialReference.Unknown);
        if (CountsRows(table, x))
            throw new BadInputException($"{name} has no header, and its first column seems to number the points. {Remedy}");
        var hasDecimals = table.Sample.Any(row => row.Any(cell => cell.AsSpan().ContainsAny('.', ',')));
        if (table.Dialect.Separator == ',' && rest.Count >= 3 && !hasDecimals)
            throw new BadInputException($"{name} has no header, and its commas could be separators or decimal marks. {Remedy}");
        const string Warning = "Unnamed columns after x, y and z are not read. For a class, give `columns: x,y,z,class`.";
        return new(x, y, z, null, new() { Warnings = [Warning] });
    }

    /// <summary>Surveyors' lists begin with a point number: a whole number that only ever rises.</summary>
    private static bool CountsRows(TextTable table, int column)
    {
        var numbers = table.Sample.Where(row => row.Length > column + 1)
            .Select(row => long.TryParse(row[column], out var n) ? n : -1).ToList();
        return numbers is [>= 0, _, _, ..] && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second > pair.First);
    }

    private static string? Repeated(string[] headings) =>
        headings.GroupBy(ColumnName.Parse).FirstOrDefault(same => same.Key.Role != ColumnRole.Other && same.Count() > 1)?.First();

    private static CloudColumns? Named(string[] headings)
    {
        var names = Array.ConvertAll(headings, ColumnName.Parse);
        int? Find(ColumnRole role) =>
            names.Index().Where(column => column.Item.Role == role).OrderBy(column => column.Item.Rank)
                .Select(column => (int?)column.Index).FirstOrDefault();

        if (Find(ColumnRole.Z) is not { } z)
            return null;
        var heights = new SpatialReference { StatedVerticalUnit = names[z].Unit };
        CloudColumns? Plan(ColumnRole first, ColumnRole second, Unit? unit) => (Find(first), Find(second)) is ({ } x, { } y)
            ? new(x, y, z, Find(ColumnRole.Class), heights with { StatedHorizontalUnit = unit ?? names[x].Unit })
            : null;
        return Plan(ColumnRole.X, ColumnRole.Y, null) ?? Plan(ColumnRole.Longitude, ColumnRole.Latitude, Unit.Degree);
    }
}
