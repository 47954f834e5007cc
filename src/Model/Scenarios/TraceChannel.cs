using System.Collections.Immutable;
using D2DActors.Model.Channels;

namespace D2DActors.Model.Scenarios;

/// <summary>A measured gain. Pair i reads column i modulo the number of columns.</summary>
public sealed record TraceChannel(ImmutableArray<Trace> Columns, TraceOrder Order = TraceOrder.Replay) : Channel
{
    /// <summary>
    /// Its multiples are well spread for any number of pairs, and a pair's own doesn't depend on that number.
    /// </summary>
    private const double GoldenSection = 0.6180339887498949;

    /// <summary>The rows at which the pairs start a replay.</summary>
    public TraceOffsets Offsets { get; init; }

    internal override ImmutableArray<Trace> Traces => Columns;

    internal override bool IsReplayed => Order == TraceOrder.Replay;

    internal override bool FollowsSeed => !IsReplayed || Offsets == TraceOffsets.Seeded;

    internal override int LawPeriod => Columns.Length;

    internal override string Describe(bool hasOwnMeans, Func<double, string> number) =>
        IsReplayed ? "measured trace, replayed" : "measured trace, shuffled";

    internal override (string Key, string Message)? Problem(string key)
    {
        if (Columns.IsDefaultOrEmpty)
        {
            return (key, $"{key} needs a fading law, or a trace with at least one column.");
        }

        return Columns.All(column => column.Mean is > 0 and <= Limits.MaxTraceGain)
            ? null
            : ($"{key}.trace", $"{key}.trace must have a mean gain above 0 and at most "
                + $"{Bounds.Show(Limits.MaxTraceGain)}. Check its column and unit.");
    }

    internal override GainLaw LawOf(int pair, double? ownMean, double draw) => ColumnOf(pair);

    internal override ILinkGain GainOf(GainLaw law, long seed, int pair, Purpose purpose)
    {
        Trace column = ColumnOf(pair);
        if (!IsReplayed)
        {
            return new ShuffledTrace(column, new DrawStream(seed, pair, purpose));
        }

        // The first pair of every column starts at one row, and so do the second pairs. The draw is the same for h and
        // g too. So readings that were taken together stay in one slot.
        int turn = pair / Columns.Length;
        double share = Offsets == TraceOffsets.Seeded
            ? new DrawStream(seed, turn, Purpose.ReplayOffset).Uniform(0)
            : turn * GoldenSection % 1;
        return new ReplayedTrace(column, (long)(share * column.Gains.Length));
    }

    internal override double MeanOverPairs(Scenario scenario) =>
        Columns.Take(scenario.Pairs).Average(column => column.Mean);

    private Trace ColumnOf(int pair) => Columns[pair % Columns.Length];
}

public enum TraceOrder
{
    /// <summary>Rows in a loop: a column's first pair from the first row, its others from spread-out offsets.</summary>
    Replay,

    /// <summary>Rows drawn independently.</summary>
    Shuffle,
}

/// <summary>Where the pairs start in a replayed trace.</summary>
public enum TraceOffsets
{
    /// <summary>At the same rows for every seed.</summary>
    Fixed,

    /// <summary>At rows drawn from the seed, so that replications differ.</summary>
    Seeded,
}
