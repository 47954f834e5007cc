using System.Collections.Immutable;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Matrices;

/// <summary>What a scenario says about a file of gain matrices, before it is read.</summary>
internal sealed class MatrixSpec
{
    public const string Amplitude = "amplitude";

    private readonly Section _keys;

    public MatrixSpec(Section keys)
    {
        _keys = keys;
        File = new TableFile(keys.Require("file", "Name the file of matrices, such as file: h.npy."), keys);
        Rows = keys
            .Require(
                "rows",
                "A transposed matrix gives a plausible wrong result, so say what a row is: rows: receivers if row i "
                    + "holds what receiver i gets from each sender, or rows: senders.")
            .Word(["receivers", "senders"]);
        Unit = keys
            .Require("unit", "Give linear or dB for power gains, or amplitude for values that are to be squared.")
            .Word([PowerUnits.Linear, "dB", Amplitude]);
        ArrayName = keys["array"]?.Text("the name of an array");
        HasRowLabels = keys["row_labels"]?.Flag();
        Shape = keys["shape"] is Field shape ? ShapeOf(shape) : null;
    }

    /// <summary>The keys for text and workbooks. No row can be skipped, since each belongs to a pair.</summary>
    public static ImmutableArray<string> TableKeys { get; } =
        ["row_labels", .. TableFile.Keys.Except(["bad_rows", "digest"])];

    public TableFile File { get; }

    public string Rows { get; }

    public string Unit { get; }

    public bool IsDb => Unit == "dB";

    /// <summary>Null for the only one.</summary>
    public string? ArrayName { get; }

    /// <summary>Null leaves it to the file.</summary>
    public bool? HasRowLabels { get; }

    /// <summary>What the values are cut into; null for the file's own shape.</summary>
    public int[]? Shape { get; }

    /// <summary>The one of a file's arrays that is meant.</summary>
    /// <param name="name">Null for the only one.</param>
    public static string Choose(InputFile file, string? name, string[] arrays)
    {
        string[] meant = name is null ? arrays : Array.FindAll(arrays, array => array == name);
        string list = UserText.List([.. arrays.Select(array => UserText.Quote(array))]);
        return meant is [string only] ? only : throw file.Error(
            arrays is [] ? "this file holds no array of two or more dimensions. Is it the right file?"
            : name is null ? $"this file holds {arrays.Length:N0} arrays ({list}). Name one with gains.array."
            : $"this file holds no array {UserText.Quote(name)}. Set gains.array to one of {list}.");
    }

    /// <summary>Whether a unit that the file states fits. Received powers are gains at a power of 1.</summary>
    public bool Admits(string stated) => IsDb
        ? stated.StartsWith("dB", StringComparison.Ordinal)
        : stated == PowerUnits.Linear || (Unit != Amplitude && stated is ("W" or "mW"));

    /// <inheritdoc cref="Section.Refuse"/>
    public void Refuse(IEnumerable<string> keys, string reason) => _keys.Refuse(keys, reason);

    /// <summary>Every key that decides the matrices.</summary>
    public IEnumerable<(string Key, string? Value)> ToYaml(string? folder) =>
    [
        ("file", File.PathToYaml(folder)),
        ("array", ArrayName is null ? null : YamlText.Text(ArrayName)),
        ("shape", Shape is null ? null : YamlText.List(Shape.Select(size => $"{size}"))),
        ("rows", Rows),
        ("unit", Unit),
        ("row_labels", HasRowLabels is bool labels ? (labels ? "true" : "false") : null),
        .. File.OptionsToYaml(),
    ];

    private static int[] ShapeOf(Field field)
    {
        int[] shape = [.. field.Items.Select(size => (int)size.Whole(new Bounds(1, InputLimits.TraceReadings)))];
        return shape.Length is >= 2 and <= 4 && shape[^1] == shape[^2]
            ? shape
            : throw field.Error("must be [N, N], [T, N, N] or [T, K, N, N], for T slots, K sub-channels and N pairs.");
    }
}
