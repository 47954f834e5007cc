using D2DActors.Model.Medium;
using D2DActors.Model.Nodes;

namespace D2DActors.Model.Scheduling;

/// <summary>
/// The bids of one slot, read from the top. An engine may have fetched only the strongest. It notes the first
/// question that those cannot answer for certain, fetches more and resolves again, so a scheduler need not care.
/// </summary>
public sealed class Bids
{
    private readonly Setup _setup;
    private readonly ControlChannel _channel;
    private Bid[] _bids = new Bid[16];
    private int _count;
    private double _unheard = double.NegativeInfinity;
    private bool _hasOpenedChannel;

    internal Bids(Setup setup) => (_setup, _channel) = (setup, new ControlChannel(setup));

    /// <summary>That of the latest <see cref="Resolve"/>, in the order of the pairs.</summary>
    internal List<Assignment> Allocation => _channel.Allocation;

    /// <summary>Null while every answer so far holds for the full set of bids.</summary>
    internal MissingBids? MissingBids { get; private set; }

    /// <summary>The lowest priority that any answer so far depended on.</summary>
    internal double LowestNeeded { get; private set; }

    /// <summary>This slot's, for a <see cref="LinkScheduler"/>.</summary>
    internal LinkReports? Reports { get; set; }

    /// <summary>For an engine: reading them counts as no question of the scheduler's.</summary>
    internal ReadOnlySpan<Bid> Heard => _bids.AsSpan(0, _count);

    /// <summary>
    /// The bid of highest priority, the lowest pair on a tie; <see cref="Bid.None"/> if there is none.
    /// </summary>
    public Bid Best()
    {
        Bid best = Bid.None;
        foreach (ref readonly Bid bid in Heard)
        {
            if (bid.Priority > best.Priority)
            {
                best = bid;
            }
        }

        DependOn(best.Priority, isNeededInFull: false);
        return best;
    }

    public int CountAtLeast(double priority)
    {
        DependOn(priority, isNeededInFull: true);
        int count = 0;
        foreach (ref readonly Bid bid in Heard)
        {
            count += bid.Priority >= priority ? 1 : 0;
        }

        return count;
    }

    /// <summary>The bids of this priority or more, in the order of their pairs.</summary>
    public Bid[] AtLeast(double priority)
    {
        var found = new Bid[CountAtLeast(priority)];
        int count = 0;
        foreach (ref readonly Bid bid in Heard)
        {
            if (bid.Priority >= priority)
            {
                found[count++] = bid;
            }
        }

        return found;
    }

    /// <param name="unheard">No bid that is left out has a higher priority; −∞ when none is left out.</param>
    internal void Reset(double unheard)
    {
        (_count, _unheard, MissingBids, LowestNeeded) = (0, unheard, null, double.PositiveInfinity);
        _hasOpenedChannel = false;
    }

    /// <summary>The place of a pair's bid among those that were added; below 0 if it has none.</summary>
    internal int NumberOf(int pair) => Heard.BinarySearch(new BidOf(pair));

    /// <summary>Bids must be added in the order of their pairs.</summary>
    internal void AddUnlessNone(in Bid bid)
    {
        if (bid.IsNone)
        {
            return;
        }

        if (_count == _bids.Length)
        {
            Array.Resize(ref _bids, 2 * _count);
        }

        _bids[_count++] = bid;
    }

    /// <summary>The slot's control channel, with nothing sent yet.</summary>
    internal ControlChannel OpenChannel(in Broadcast broadcast)
    {
        _channel.Open(broadcast);
        _hasOpenedChannel = true;
        return _channel;
    }

    /// <summary>The scheduler's outcome. It counts only if <see cref="MissingBids"/> is null afterwards.</summary>
    internal Outcome Resolve(in Broadcast broadcast)
    {
        Scheduler scheduler = _setup.Scheduler;
        Outcome outcome;
        try
        {
            outcome = scheduler.Resolve(this, broadcast, _setup.Protocol);
        }
        catch (Exception exception) when (SchedulerException.ShouldWrap(exception))
        {
            // It may have failed for want of a bid that was left out. Then it gets another try with more.
            return MissingBids is null ? throw SchedulerException.From(scheduler, exception, broadcast.Slot) : default;
        }

        if (MissingBids is null && !IsSound(outcome))
        {
            throw new SchedulerException(
                $"The scheduler '{scheduler.Name}' gave {outcome}. Airtime must be from 0 to 1, and a success, "
                + "and nothing else, must name a pair that bid.");
        }

        // Several senders come only from the control channel. Any other outcome names its winner itself.
        if (outcome.Kind != OutcomeKind.DataCollision && Reports is null)
        {
            Allocation.Clear();
            if (outcome.Winner != Outcome.Nobody)
            {
                Allocation.Add(new Assignment(outcome.Winner));
            }
        }

        bool isAllHeard = !_setup.MissesFirstSignals && !_setup.HasSensingRange;
        return isAllHeard || _hasOpenedChannel || MissingBids is not null ? outcome : Race(outcome, broadcast);
    }

    /// <summary>
    /// The scheduler has said what happens if every signal is heard. The winner's came first, or those that it read
    /// and found to collide. All other bids were waiting for their turn, and may now take it.
    /// </summary>
    private Outcome Race(Outcome ideal, in Broadcast broadcast)
    {
        double lowestRead = LowestNeeded;
        Bid[] contenders = _setup.HasSensingRange ? AtLeast(double.NegativeInfinity) : [.. Heard];
        bool IsFirst(Bid bid) =>
            ideal.Kind == OutcomeKind.Success ? bid.Pair == ideal.Winner : bid.Priority >= lowestRead;
        Bid[] first = ideal.Kind == OutcomeKind.Idle ? [] : Array.FindAll(contenders, IsFirst);
        return first is []
            ? ideal
            : OpenChannel(broadcast).Race(ideal, first, Array.FindAll(contenders, bid => !IsFirst(bid)));
    }

    private bool IsSound(in Outcome outcome) => HasSoundAirtime(outcome) && outcome.Kind switch
    {
        OutcomeKind.Success => Reports is not null || NumberOf(outcome.Winner) >= 0,
        OutcomeKind.DataCollision => _hasOpenedChannel && Allocation.Count > 1,
        _ => outcome.Winner == Outcome.Nobody,
    };

    /// <summary>Under a tariff the mini-slots may take more than a slot, which leaves no time for data.</summary>
    private bool HasSoundAirtime(in Outcome outcome) => outcome.Airtime is >= 0 and <= 1
        || (_setup.Tariff is not null && outcome.Airtime < 0 && double.IsFinite(outcome.Airtime));

    private void DependOn(double priority, bool isNeededInFull)
    {
        LowestNeeded = double.MinNative(LowestNeeded, priority);
        if (priority <= _unheard && _unheard > double.NegativeInfinity)
        {
            MissingBids ??= new MissingBids(priority, isNeededInFull);
        }
    }

    private readonly record struct BidOf(int Pair) : IComparable<Bid>
    {
        public int CompareTo(Bid other) => Pair.CompareTo(other.Pair);
    }
}

/// <summary>Every bid down to <paramref name="Level"/> would answer the open question.</summary>
/// <param name="Level">A priority.</param>
/// <param name="IsNeededInFull">False if fewer may do, because a stronger bid may turn up on the way down.</param>
internal readonly record struct MissingBids(double Level, bool IsNeededInFull);
