using D2DActors.Model.Scenarios;

namespace D2DActors.Reports.Overhead;

/// <summary>One assumption of the tariff, halved or doubled.</summary>
internal sealed record TariffChange(string Symbol, string Key, Func<Control, double> Value, bool IsDoubled)
{
    private const string Samples = "control.tone_samples";

    public static IReadOnlyList<TariffChange> All { get; } =
    [
        .. Both("s", "control.own_link_spreading", control => control.OwnLinkSpreading),
        .. Both("n", Samples, control => control.SamplesPerTone!.Value),
        .. Both("η", "control.bits_per_use", control => control.BitsPerUse),
    ];

    public string Label => IsDoubled ? $"{Symbol} × 2" : $"{Symbol} / 2";

    /// <summary>Neither s nor n can be below 1, and n is whole.</summary>
    public double ValueAfter(Control control)
    {
        double value = Value(control) * (IsDoubled ? 2 : 0.5);
        return Key == Samples ? Math.Ceiling(value) : Symbol == "s" ? Math.Max(1, value) : value;
    }

    private static TariffChange[] Both(string symbol, string key, Func<Control, double> value) =>
        [new(symbol, key, value, IsDoubled: false), new(symbol, key, value, IsDoubled: true)];
}
