using System.Collections.Immutable;
using System.Text;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Forms;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Tables;

/// <summary>A table that a scenario names, with the keys that say how to read it.</summary>
internal sealed class TableFile
{
    /// <summary>The keys that settle how a table is read, and the one that pins its content.</summary>
    public static readonly ImmutableArray<string> Keys =
        ["delimiter", "decimal", "header", "skip", "last_line", "encoding", "sheet", "bad_rows", "digest"];

    private static readonly Dictionary<string, Delimiter> DelimiterSigns = new()
    {
        [","] = Delimiter.Comma,
        [";"] = Delimiter.Semicolon,
        ["\t"] = Delimiter.Tab,
        [@"\t"] = Delimiter.Tab,
        ["|"] = Delimiter.Pipe,
        [":"] = Delimiter.Colon,
        [" "] = Delimiter.Spaces,
        ["space"] = Delimiter.Spaces,
        ["whitespace"] = Delimiter.Spaces,
        [@"\s+"] = Delimiter.Spaces,
    };

    private readonly string _path;
    private readonly Field? _digest;

    /// <param name="keys">Null where the scenario gives only the file's name.</param>
    public TableFile(Field name, Section? keys)
    {
        Name = name.Text("the name of a file");
        _path = FilePaths.Locate(Name, ((Scalar)name.Value).Folder, $"{name.Place}: {name.Key}");
        _digest = keys?["digest"];
        long skip = keys?["skip"]?.Whole(new Bounds(0, int.MaxValue)) ?? 0;
        Options = new TableOptions
        {
            Delimiter = keys?["delimiter"] is Field delimiter ? DelimiterOf(delimiter) : null,
            Decimal = keys?["decimal"] is Field mark ? MarkOf(mark) : null,
            Header = keys?["header"]?.Flag(),
            Skip = skip,
            LastLine = keys?["last_line"]?.Whole(new Bounds(skip + 1, int.MaxValue)),
            Encoding = keys?["encoding"] is Field encoding ? EncodingOf(encoding) : null,
            Sheet = keys?["sheet"]?.Text("the name of a sheet"),
            BadRows = keys?["bad_rows"]?.Choice<BadRows>() ?? BadRows.Refuse,
        };
    }

    /// <summary>As the user wrote it.</summary>
    public string Name { get; }

    public TableOptions Options { get; }

    /// <param name="options"><see cref="Options"/>, with what the caller looks for.</param>
    public T Read<T>(TableOptions options, Func<Table, T> read) =>
        InputFile.Read(_path, Name, InputLimits.TableBytes, file => read(new Table(file, options)));

    /// <summary>For a reader that also takes files that are no tables.</summary>
    public T Open<T>(Func<InputFile, T> read, MemberChoice choose) =>
        InputFile.Read(_path, Name, InputLimits.TableBytes, read, choose);

    /// <summary>Refuses a table whose values are not those that the scenario was saved with.</summary>
    public void CheckDigest(string digest)
    {
        if (_digest is not null && !_digest.Text().Equals(digest, StringComparison.OrdinalIgnoreCase))
        {
            throw _digest.Error(
                $"does not match: the values read from {Name} have changed since this scenario was saved. "
                + "Restore the file, or remove digest to use it as it is now.");
        }
    }

    /// <param name="folder">Null for the absolute path. A path that was given as absolute stays so.</param>
    public string PathToYaml(string? folder)
    {
        string path = folder is null || Path.IsPathRooted(Name) ? _path : Path.GetRelativePath(folder, _path);
        return YamlText.Text(path.Replace(Path.DirectorySeparatorChar, '/'));
    }

    public IEnumerable<(string Key, string? Value)> OptionsToYaml() =>
    [
        ("delimiter", Options.Delimiter is Delimiter delimiter ? YamlText.Word(delimiter) : null),
        ("decimal", Options.Decimal is DecimalMark mark ? YamlText.Word(mark) : null),
        ("header", Options.Header is bool header ? (header ? "true" : "false") : null),
        ("skip", Options.Skip > 0 ? $"{Options.Skip}" : null),
        ("last_line", Options.LastLine is long lastLine ? $"{lastLine}" : null),
        ("encoding", Options.Encoding?.WebName),
        ("sheet", Options.Sheet is string sheet ? YamlText.Text(sheet) : null),
        ("bad_rows", Options.BadRows == BadRows.Refuse ? null : YamlText.Word(Options.BadRows)),
    ];

    private static Delimiter DelimiterOf(Field field) =>
        field.Value is Scalar scalar && DelimiterSigns.TryGetValue(scalar.Text, out Delimiter delimiter)
            ? delimiter
            : field.Choice<Delimiter>();

    private static DecimalMark MarkOf(Field field) =>
        field.Is(",") ? DecimalMark.Comma : field.Is(".") ? DecimalMark.Point : field.Choice<DecimalMark>();

    private static Encoding EncodingOf(Field field) => TextFile.FindEncoding(field.Text())
        ?? throw field.Expected("the name of an encoding, such as utf-8, windows-1251 or shift_jis");
}
