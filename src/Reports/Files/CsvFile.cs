using System.Globalization;
using CsvHelper;

namespace D2DActors.Reports.Files;

/// <summary>CSV that pandas and R read as it is, in any locale, and in which a spreadsheet finds no formula.</summary>
internal static class CsvFile
{
    // Spreadsheets in many locales also split at semicolons and tabs, which would start a new cell inside a name.
    private static readonly CsvWriterOptions Options = new()
    {
        NewLine = "\n",
        ShouldQuote = (field, _, _, _) => field.ContainsAny(';', '\t'),
    };

    /// <summary>
    /// Writes atomically, one row at a time. A cell is a string, a number, a bool, or null for an empty one.
    /// </summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.WriteText(path, writer =>
        {
            using var csv = CsvWriter.Create(writer, Options, leaveOpen: true);
            foreach (IEnumerable<object?> row in rows.Prepend(header))
            {
                foreach (object? cell in row)
                {
                    csv.WriteField(Format(cell));
                }

                csv.EndRecord();
            }
        });

    private static string Format(object? cell) => cell switch
    {
        null or double.NaN => "",
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        bool flag => flag ? "true" : "false",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => AsText(cell.ToString() ?? ""),
    };

    /// <summary>
    /// A leading apostrophe is how spreadsheets mark text. A signed number is no formula, and stays as it is.
    /// </summary>
    private static string AsText(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + text
            : text;
}
