using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>A column as the user chose it: by its number from 1, or by its name.</summary>
internal sealed record ColumnChoice(Field Field, int? Number, string? Name)
{
    public static readonly Bounds NumberBounds = new(1, InputLimits.Columns);

    /// <summary>Quotes make a name of a number, for headers such as 2402.</summary>
    public static ColumnChoice Of(Field field) =>
        field.Value is Scalar { IsQuoted: false } && field.TryNumber() is not null
        ? new ColumnChoice(field, (int)field.Whole(NumberBounds), null)
        : new ColumnChoice(field, null, field.Text("a column's name, or its number from 1"));

    /// <summary>How advice names a column in YAML: by its name if that is enough, or else by its number.</summary>
    public static string Suggest(TableLayout layout, int column)
    {
        string key = UserText.AsKey(layout.Header?[column] ?? "");
        bool isUnique = key.Length > 0 && layout.Header!.Count(name => UserText.AsKey(name) == key) == 1;
        return isUnique ? YamlText.Text(layout.Header![column]) : $"{column + 1}";
    }

    /// <summary>Counted from 0.</summary>
    public int In(TableLayout layout)
    {
        if (Number is not int number)
        {
            return layout.ColumnNamed(Name!, Field.Error);
        }

        bool isAlsoName = layout.Header?.Contains($"{number}") == true;
        return number <= layout.Width ? number - 1 : throw Field.Error(
            $"asks for column {number}, but the trace has {UserText.Count(layout.Width, "column")}. "
            + layout.ListColumns()
            + (isAlsoName ? $" For the column with that name, write it in quotes: \"{number}\"." : ""));
    }

    public string ToYaml() => Name is null ? $"{Number}" : YamlText.Text(Name);
}
