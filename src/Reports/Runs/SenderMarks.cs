using D2DActors.Model.Scheduling;
using D2DActors.Reports.Figures;
using OxyPlot;

namespace D2DActors.Reports.Runs;

/// <summary>
/// The outlines around the last slot's senders on a map. Their shape gives the sub-channel and their size the power, so
/// both read without colour, which is left to the rates.
/// </summary>
internal sealed class SenderMarks(Assignment[] senders, int subchannels, bool isCrowded)
{
    private const double UsualRadius = 6.5;

    /// <summary>Powers span many decades, so a step is 20 dB.</summary>
    private static readonly (double Least, string Name, double Radius)[] Steps =
    [
        (1, "Full power", 12), (0.01, "1% to full power", 9.8), (0.0001, "0.01% to 1% power", 7.6),
        (0, "Under 0.01% power", 5.6),
    ];

    private static readonly MarkerType[] Shapes =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Diamond, MarkerType.Triangle];

    /// <summary>Okabe and Ito's, for when the shapes run out.</summary>
    private static readonly string[] Colours = ["#000000", "#D55E00", "#0072B2", "#CC79A7"];

    private readonly bool _showsPower = senders.Any(sender => sender.Power < 1);

    /// <summary>Sentences that each start with a space.</summary>
    public string Caption =>
        (subchannels > 1 || _showsPower ? " An outline marks a sender of the last slot." : "")
        + (subchannels > 1 ? " Its shape gives the sub-channel." : "")
        + (subchannels > Shapes.Length ? " So does its colour." : "")
        + (subchannels > Shapes.Length * Colours.Length ? $" Both repeat after {Shapes.Length * Colours.Length}." : "")
        + (_showsPower ? " Its size gives the power." : "");

    public IEnumerable<FigureSeries> Series(Func<int, FigurePoint> placeOf)
    {
        if (subchannels == 1 && !_showsPower)
        {
            return [Marks("Sent in the last slot", 0, UsualRadius, senders.Select(sender => placeOf(sender.Pair)))];
        }

        // The largest come first, so that they hide no smaller one.
        IEnumerable<FigureSeries> drawn =
            from sender in senders
            group placeOf(sender.Pair) by (Step: StepOf(sender), sender.Subchannel) into alike
            orderby alike.Key
            let step = Steps[alike.Key.Step]
            let name = subchannels > 1 ? $"{step.Name} on sub-channel {alike.Key.Subchannel + 1}" : step.Name
            select Marks(name, alike.Key.Subchannel, _showsPower ? step.Radius : UsualRadius, alike);
        return [.. drawn.Select(marks => marks with { IsInLegend = false }), .. Keys()];
    }

    private static int StepOf(Assignment sender) => Array.FindIndex(Steps, step => sender.Power >= step.Least);

    /// <summary>The legend has each shape and each size once, and not every mix of the two.</summary>
    private IEnumerable<FigureSeries> Keys() =>
    [
        .. senders.Where(_ => subchannels > 1).Select(sender => sender.Subchannel).Distinct().Order()
            .Take(Shapes.Length * Colours.Length)
            .Select(subchannel => Marks($"Sub-channel {subchannel + 1}", subchannel, UsualRadius, [])),
        .. senders.Where(_ => _showsPower).Select(StepOf).Distinct().Order()
            .Select(step => Marks(Steps[step].Name, 0, Steps[step].Radius, [])),
    ];

    private FigureSeries Marks(string name, int subchannel, double radius, IEnumerable<FigurePoint> places) =>
        new(name, [.. places])
        {
            Style = SeriesStyle.Markers,
            Look = new(
                Colours[subchannel / Shapes.Length % Colours.Length],
                Shapes[subchannel % Shapes.Length],
                IsHollow: true),
            MarkerSize = isCrowded ? radius * 5 / UsualRadius : radius,
        };
}
