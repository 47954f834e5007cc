using System.Globalization;
using System.Text;
using System.Xml;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Yaml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace D2DActors.Inputs.Forms;

/// <summary>
/// One sheet of an Excel workbook. A line is a row of the sheet, and a formula gives its saved value.
/// </summary>
internal sealed class Workbook : TableForm
{
    private readonly InputFile _file;
    private readonly TableOptions _options;
    private readonly string _sheet;

    /// <summary>The library asks for Windows-1252, which .NET offers only on request.</summary>
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(InputFile file, TableOptions options)
    {
        (_file, _options) = (file, options);
        string[] sheets = Guarded(FilledSheets);
        string list = UserText.List([.. sheets.Select(sheet => UserText.Quote(sheet))]);
        _sheet = (options.Sheet, sheets) switch
        {
            (_, []) => throw file.Error("every sheet of this workbook is empty."),
            (null, [string only]) => only,
            (null, _) => throw file.Error(
                $"the workbook has the sheets {list}. Choose one, such as sheet: {YamlText.Text(sheets[0])}."),
            (string name, _) => Array.Find(sheets, sheet => sheet == name)
                ?? Array.Find(sheets, sheet => UserText.AsKey(sheet) == UserText.AsKey(name))
                ?? throw file.Error($"no sheet with cells is named {UserText.Quote(name)}. There are {list}."),
        };
    }

    public override string Description => $"Excel sheet {UserText.Quote(_sheet)}";

    public override IEnumerable<TableLine> Lines(long skip)
    {
        using IExcelDataReader reader = Guarded(OpenSheet);
        var row = new Row();
        Func<bool> read = reader.Read;
        for (long line = 1; line <= (_options.LastLine ?? long.MaxValue) && Guarded(read); line++)
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => TextOf(reader, column))];
            bool isComment = cells.Length > 0 && TextLines.IsComment(cells[0]);
            row.Clear();
            foreach (string cell in cells)
            {
                row.Add(isComment && row.Count == 0 ? UserText.Trim(cell).TrimStart(TextLines.CommentMarkers) : cell);
            }

            if (line > skip && row.UsedCount > 0)
            {
                yield return new TableLine(new Place(_file.Name, line), row, isComment);
            }
        }
    }

    private string TextOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        double number => _options.Spell(number.ToString(CultureInfo.InvariantCulture)),
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),

        // An error value such as #N/A comes as null, like an empty cell.
        var other => $"{other}",
    };

    private IExcelDataReader Open() =>
        ExcelReaderFactory.CreateReader(_file.Rewind(), new ExcelReaderConfiguration { LeaveOpen = true });

    private IExcelDataReader OpenSheet()
    {
        IExcelDataReader reader = Open();
        while (reader.Name != _sheet && reader.NextResult())
        {
        }

        return reader;
    }

    private string[] FilledSheets()
    {
        using IExcelDataReader reader = Open();
        List<string> names = [];
        do
        {
            if (reader.FieldCount > 0 && reader.RowCount > 0)
            {
                names.Add(reader.Name);
            }
        }
        while (reader.NextResult());
        return [.. names];
    }

    /// <summary>The library has no one exception for a damaged workbook.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ExcelReaderException or XmlException or FormatException
            or ArgumentException or InvalidOperationException or OverflowException or NotSupportedException
            or KeyNotFoundException or IndexOutOfRangeException or NullReferenceException)
        {
            throw _file.Error(
                $"this workbook cannot be read ({error.Message.TrimEnd('.')}). "
                + "Save it again without a password, or save the sheet as CSV.");
        }
    }
}
