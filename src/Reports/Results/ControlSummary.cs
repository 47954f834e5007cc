using System.Collections.Immutable;
using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Reports.Results;

/// <summary>Where the channel uses of a slot went, on average. See <see cref="ChannelUses"/>.</summary>
/// <param name="Slot">Bandwidth × duration, to which the parts sum.</param>
/// <param name="Counted">False for a plug-in that paid for the mini-slots which it declared.</param>
internal sealed record ChannelUseSummary(
    double Slot, double Pilots, double Reports, double Grants, double Tones, double OwnExchange, double Turnarounds,
    double Data, bool Counted)
{
    /// <summary>Named as in JSON and CSV.</summary>
    public static ImmutableArray<(string Name, Func<ChannelUseSummary, double> Of)> Parts { get; } =
    [
        ("pilots", uses => uses.Pilots),
        ("reports", uses => uses.Reports),
        ("grants", uses => uses.Grants),
        ("tones", uses => uses.Tones),
        ("own_exchange", uses => uses.OwnExchange),
        ("turnarounds", uses => uses.Turnarounds),
        ("data", uses => uses.Data),
    ];

    public static ChannelUseSummary? Of(Scenario scenario, ChannelUses? measured) => measured is not ChannelUses uses
        ? null
        : new(
            Tariff.Of(scenario)!.Slot, uses.Pilots, uses.Reports, uses.Grants, uses.Tones, uses.OwnExchange,
            uses.Turnarounds, uses.Data, Counted: !Setup.Of(scenario).DeclaresCost);

    /// <summary>A part's name for people.</summary>
    public static string Label(string part) => part.Replace('_', ' ');
}

/// <summary>The assumptions behind the channel uses, named as their keys.</summary>
/// <param name="MeasuredEvery">The slots between two measurements of the gains that the scheduler gets.</param>
internal sealed record TariffSummary(
    double BandwidthMhz, double SlotMs, int BitsPerValue, double BitsPerUse, double TurnaroundUs, int ToneSamples,
    double OwnLinkSpreading, int MeasuredEvery)
{
    public static TariffSummary? Of(Scenario scenario)
    {
        (Control control, Radio radio) = (scenario.Control, scenario.Radio ?? new Radio());
        return control.Cost != ControlCost.Radio ? null : new(
            radio.BandwidthMhz, radio.SlotMs, scenario.BitsPerValue, control.BitsPerUse, control.TurnaroundUs,
            control.SamplesPerTone!.Value, control.OwnLinkSpreading, Setup.Of(scenario).MeasuresEvery);
    }
}
