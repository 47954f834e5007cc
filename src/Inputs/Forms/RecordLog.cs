using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Forms;

/// <summary>A row whose cells carry their own names.</summary>
/// <param name="Fault">Why the line could not be read; null if it could.</param>
internal sealed record LogRecord(Place Place, IReadOnlyList<(string Name, string Text)> Fields, string? Fault = null);

/// <summary>
/// A log of records with named fields, as in JSON or key=value. Each name is a column, and a record that lacks it has
/// an empty cell there.
/// </summary>
internal sealed class RecordLog : TableForm
{
    /// <summary>The columns are those of the first records, unless a wanted one comes later.</summary>
    private const int RecordsToScan = 1000;

    private const int MaxUnwantedColumns = 1000;

    private readonly IEnumerable<LogRecord> _records;
    private readonly TableOptions _options;
    private readonly OrderedDictionary<string, bool> _isWanted = [];

    /// <param name="records">Reads the file anew each time.</param>
    public RecordLog(string description, IEnumerable<LogRecord> records, TableOptions options)
    {
        (Description, _records, _options) = (description, records, options);
        HashSet<string> unseen = [.. options.Names];
        foreach (LogRecord record in records.TakeWhile((_, index) => index < RecordsToScan || unseen.Count > 0))
        {
            foreach ((string name, _) in record.Fields.Where(field => !_isWanted.ContainsKey(field.Name)))
            {
                bool isWanted = options.Names.Any(wanted => Matches(name, wanted));
                unseen.RemoveWhere(wanted => Matches(name, wanted));
                if (isWanted || _isWanted.Count < MaxUnwantedColumns)
                {
                    _isWanted.Add(name, isWanted);
                }
            }
        }
    }

    public override string Description { get; }

    public override bool MayHaveHeaderRow => false;

    public override string[] Names => [.. _isWanted.Keys];

    /// <summary>The end of a path is enough: rssi finds radio.rssi. And radio[0].rssi is radio.0.rssi.</summary>
    public static bool Matches(string path, string wanted) =>
        $".{UserText.AsKey(path)}".EndsWith($".{Dotted(wanted)}", StringComparison.Ordinal)
        || UserText.AsKey(path) == wanted;

    public static string Dotted(string wanted) => wanted.Replace('[', '.').Replace("]", "", StringComparison.Ordinal);

    public override IEnumerable<TableLine> Lines(long skip)
    {
        var row = new Row();
        string?[] cells = new string?[_isWanted.Count];
        foreach (LogRecord record in _records)
        {
            string? fault = record.Fault;
            Array.Clear(cells);
            foreach ((string name, string text) in record.Fields)
            {
                if (_isWanted.TryGetValue(name, out bool isWanted, out int column))
                {
                    bool isRepeated = cells[column] is not null && (isWanted || _options.Names.Count == 0);
                    fault ??= isRepeated
                        ? $"{UserText.Quote(name)} comes twice. Put each record on its own line."
                        : null;
                    cells[column] ??= text;
                }
            }

            row.Clear();
            Array.ForEach(cells, cell => row.Add(cell));
            yield return new TableLine(record.Place, row) { Fault = fault };
        }
    }
}
