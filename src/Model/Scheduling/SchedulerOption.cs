using System.Globalization;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// A parameter of a scheduler, which a scenario sets under <c>options</c>. List it in <see cref="Scheduler.Options"/>,
/// and read it with <see cref="Nodes.Protocol.Option"/>.
/// </summary>
public abstract class SchedulerOption
{
    private protected SchedulerOption(string name, string wanted, string defaultText)
    {
        (Name, Wanted, DefaultText) = (name, wanted, defaultText);
    }

    public string Name { get; }

    /// <summary>The values that it takes, in words.</summary>
    internal string Wanted { get; }

    internal string DefaultText { get; }

    /// <summary>A number from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public static SchedulerOption<double> Number(string name, double byDefault, double low, double high)
    {
        var bounds = new Bounds(low, high);
        return new(
            name,
            $"a number {bounds}",
            byDefault.ToString("R", CultureInfo.InvariantCulture),
            text => NumberIn(text, bounds));
    }

    /// <summary>A whole number from <paramref name="low"/> to <paramref name="high"/>.</summary>
    public static SchedulerOption<int> Whole(string name, int byDefault, int low, int high)
    {
        var bounds = new Bounds(low, high);
        return new(name, $"a whole number {bounds}", byDefault.ToString(CultureInfo.InvariantCulture), text =>
            NumberIn(text, bounds) is double value && double.IsInteger(value) ? (int)value : null);
    }

    /// <summary>One of a few words.</summary>
    public static SchedulerOption<string> Choice(string name, string byDefault, params string[] others)
    {
        string[] words = [byDefault, .. others];
        return new(name, $"one of {string.Join(", ", words)}", byDefault, text =>
            Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)));
    }

    /// <returns>Null if the text is no value of this option.</returns>
    internal abstract object? Parse(string text);

    private static double? NumberIn(string text, Bounds bounds) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && bounds.Contains(value)
            ? value
            : null;
}

/// <summary>An option whose values have the type <typeparamref name="T"/>.</summary>
public sealed class SchedulerOption<T> : SchedulerOption
{
    private readonly Func<string, object?> _parse;

    internal SchedulerOption(string name, string wanted, string defaultText, Func<string, object?> parse)
        : base(name, wanted, defaultText)
    {
        _parse = parse(defaultText) is null
            ? throw new ArgumentException($"The default of the option '{name}' must be {wanted}, not {defaultText}.")
            : parse;
    }

    internal override object? Parse(string text) => _parse(text);
}
