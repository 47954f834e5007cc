using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>A pair that took its turn and went on, with the two tones that it sent in this round.</summary>
internal readonly record struct Joined(int Place, double Tone, double Answer);

/// <summary>
/// The tones of one mini-slot, for a run of places that holds all that some listeners can hear one by one.
/// </summary>
internal readonly ref struct ToneSpan(int first, ReadOnlySpan<double> powers, double total)
{
    public int First { get; } = first;

    public ReadOnlySpan<double> Powers { get; } = powers;

    /// <summary>Of all pairs.</summary>
    public double Total { get; } = total;

    /// <summary>The tones of all pairs.</summary>
    public static ToneSpan Of(ReadOnlySpan<double> powers)
    {
        // In the order of the places, which a vectorised sum would not keep.
        double total = 0;
        foreach (double power in powers)
        {
            total += power;
        }

        return new ToneSpan(0, powers, total);
    }
}

/// <summary>
/// The medium of a <see cref="MessageScheduler"/> for a run of places: what each of those pairs hears in each round.
/// What a pair hears does not depend on the run that it is in, so an engine can cut the places as it likes.
/// </summary>
internal sealed class RoundMedium(Scenario scenario, int first, int count)
{
    private readonly IHearing _atReceivers = IHearing.Of(scenario, Listeners.Receivers, first, count);
    private IHearing? _atSenders;
    private double _totalOfSenders;
    private double _totalOfReceivers;

    /// <summary>Made when first needed, since a scheduler without rounds never listens this way.</summary>
    private IHearing AtSenders => _atSenders ??= IHearing.Of(scenario, Listeners.Senders, first, count);

    /// <summary>The first mini-slot of a round.</summary>
    public void HearSenders(long slot, int round, ToneSpan tones) =>
        _totalOfSenders = Hear(_atReceivers, slot, 2 * round, tones);

    /// <summary>The second mini-slot of a round.</summary>
    public void HearReceivers(long slot, int round, ToneSpan answers) =>
        _totalOfReceivers = Hear(AtSenders, slot, (2 * round) + 1, answers);

    /// <summary>The data, which the other receivers get as interference.</summary>
    public void HearData(long slot, ToneSpan senders) =>
        _totalOfSenders = Hear(_atReceivers, slot, miniSlot: null, senders);

    /// <summary>From now on the pairs hear only those that <see cref="Join"/>.</summary>
    public void BeginTurns(long slot, int round)
    {
        HearSenders(slot, round, default);
        HearReceivers(slot, round, default);
    }

    public void Join(Joined joined)
    {
        _atReceivers.Add(joined.Place, joined.Tone);
        AtSenders.Add(joined.Place, joined.Answer);
        _totalOfSenders += joined.Tone;
        _totalOfReceivers += joined.Answer;
    }

    public Tones AtReceiver(int place) => _atReceivers.At(place, _totalOfSenders);

    public Tones AtSender(int place) => AtSenders.At(place, _totalOfReceivers);

    private static double Hear(IHearing hearing, long slot, int? miniSlot, ToneSpan tones)
    {
        hearing.Clear(slot, miniSlot);
        for (int index = 0; index < tones.Powers.Length; index++)
        {
            if (tones.Powers[index] > 0)
            {
                hearing.Add(tones.First + index, tones.Powers[index]);
            }
        }

        return tones.Total;
    }
}
