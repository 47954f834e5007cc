using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;
using static D2DActors.Model.Schedulers.TrialAllocation;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// The search of <see cref="MaxWeight"/> in one slot. A step silences one pair, gives it another sub-channel, or lets
/// it replace a sender. With continuous power, the senders' powers are polished between the passes over all pairs.
/// </summary>
internal sealed class LocalSearch(LinkReports reports, Protocol protocol, bool isContinuous)
{
    private const int MaxPasses = 30;
    private const int MaxPolishes = 60;

    /// <summary>A step must raise the worth by this share of it, which is far more than rounding does.</summary>
    private const double LeastStep = 1e-9;

    /// <summary>Polishing stops once it raises the worth by less than this share.</summary>
    private const double LeastPolish = 1e-4;

    private const double Rounding = 1e-14;

    private readonly TrialAllocation[] _subchannels = [.. Enumerable.Range(0, protocol.Subchannels)
        .Select(subchannel => new TrialAllocation(reports.On(subchannel), protocol, isContinuous))];

    private double _bestWorth;

    /// <summary>The best allocation so far.</summary>
    public Assignment[] Best { get; private set; } = [];

    public long RatesWorkedOut => _subchannels.Sum(trial => trial.RatesWorkedOut);

    private double Worth => _subchannels.Sum(trial => trial.Worth);

    public double WorthOf(Assignment[] allocation)
    {
        Load(allocation);
        return Worth;
    }

    /// <summary>Climbs from a start, and keeps what it finds if that is the best so far.</summary>
    /// <param name="forced">A pair that stays as it is at the start until the others have adapted.</param>
    /// <returns>Whether it found a better allocation.</returns>
    public bool ImproveFrom(Assignment[] start, int forced = Nobody)
    {
        double before = _bestWorth;
        Load(start);
        KeepIfBest();
        if (forced != Nobody)
        {
            Climb(forced);
        }

        Climb(forced: Nobody);
        KeepIfBest();
        return _bestWorth > before * (1 + (isContinuous ? LeastPolish : LeastStep));
    }

    /// <summary>The best allocation, with its powers polished to the end.</summary>
    public Assignment[] Finish()
    {
        Load(Best);
        Polish(forced: Nobody, LeastStep);
        KeepIfBest();
        return Best;
    }

    private void Load(Assignment[] allocation)
    {
        foreach (TrialAllocation trial in _subchannels)
        {
            trial.Senders.Clear();
            Array.Clear(trial.Powers);
        }

        Array.ForEach(allocation, one => _subchannels[one.Subchannel].Set(one.Pair, one.Power));
        Array.ForEach(_subchannels, trial => trial.Update());
    }

    private void KeepIfBest()
    {
        // On a tie the later one wins: it is polished, and spends no power above the highest SINR.
        if (Worth >= _bestWorth * (1 - Rounding))
        {
            _bestWorth = Math.Max(_bestWorth, Worth);
            Best = [.. _subchannels.SelectMany((trial, subchannel) =>
                trial.Senders.Select(pair => new Assignment(pair, trial.Powers[pair], subchannel)))];
        }
    }

    private void Climb(int forced)
    {
        bool hasMoved = true;
        for (int pass = 0; pass < MaxPasses && hasMoved; pass++)
        {
            Polish(forced, LeastPolish);
            hasMoved = false;
            double leastGain = (isContinuous ? LeastPolish : LeastStep) * Math.Abs(Worth);
            for (int pair = 0; pair < reports.Count; pair++)
            {
                hasMoved |= pair != forced && TryStep(pair, forced, leastGain);
            }
        }
    }

    private void Polish(int forced, double leastShare)
    {
        foreach (TrialAllocation trial in isContinuous ? _subchannels : [])
        {
            double before = double.NegativeInfinity;
            for (int left = MaxPolishes; left > 0 && trial.Worth - before > leastShare * Math.Abs(trial.Worth); left--)
            {
                before = trial.Worth;
                trial.Polish(forced);
            }
        }
    }

    /// <summary>Takes the pair's best step, if that gains enough.</summary>
    private bool TryStep(int pair, int forced, double leastGain)
    {
        TrialAllocation? own = Array.Find(_subchannels, trial => trial.Powers[pair] > 0);
        double ofLeaving = own?.GainOf(Nobody, 0, leaving: pair, toBeat: 0) ?? 0;
        Step best = new(Math.Max(ofLeaving, leastGain), To: null, 0, Nobody);
        foreach (TrialAllocation trial in _subchannels)
        {
            double most = trial.MaxPowers[pair];
            if (trial == own || most == 0)
            {
                continue;
            }

            Try(trial, most, replaced: Nobody);
            if (isContinuous && trial.BestResponse(pair) is > 0 and double power && power < most)
            {
                Try(trial, power, replaced: Nobody);
            }

            if (trial.RivalOf(pair) is not Nobody and int rival && rival != forced)
            {
                Try(trial, most, rival);
            }
        }

        if (best.Gain <= leastGain)
        {
            return false;
        }

        own?.Set(pair, 0);
        own?.Update();
        if (best.Replaced != Nobody)
        {
            best.To!.Set(best.Replaced, 0);
        }

        best.To?.Set(pair, best.Power);
        best.To?.Update();
        return true;

        void Try(TrialAllocation trial, double power, int replaced)
        {
            double gain = ofLeaving + trial.GainOf(pair, power, replaced, best.Gain - ofLeaving);
            best = gain > best.Gain ? new Step(gain, trial, power, replaced) : best;
        }
    }

    /// <param name="To">The sub-channel that the pair goes to; null for silence.</param>
    private readonly record struct Step(double Gain, TrialAllocation? To, double Power, int Replaced);
}
