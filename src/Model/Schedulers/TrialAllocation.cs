using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// One sub-channel of an allocation that a search is changing: its senders, the interference at every receiver, and
/// what a change would do to the worth Σ (Q·R − Z·p·P·g). Pairs are named by their reports.
/// </summary>
internal sealed class TrialAllocation
{
    public const int Nobody = -1;

    private readonly LinkReports _reports;
    private readonly double _maxSinrOverGap;

    // For each pair: Q/K, G_ii/Γ and Z·P·g.
    private readonly double[] _weights;
    private readonly double[] _snrOverGap;
    private readonly double[] _costs;

    /// <summary>At each pair's receiver: the noise, and all senders but its own.</summary>
    private readonly double[] _noise;

    /// <summary>Each sender's term of the worth.</summary>
    private readonly double[] _worths;

    public TrialAllocation(LinkReports reports, Protocol protocol, bool isContinuous)
    {
        double[] Each(Func<int, double> value) => [.. Enumerable.Range(0, reports.Count).Select(value)];
        (_reports, _maxSinrOverGap) = (reports, protocol.MaxSinrOverGap);
        _weights = Each(pair => reports.Backlog(pair) / protocol.Subchannels);
        _snrOverGap = Each(pair => reports.Gain(pair, pair) / protocol.Gap);
        _costs = Each(pair => reports.InterferencePrice * reports.Interference(pair));
        MaxPowers = Each(pair => protocol.MaxPower(reports.Interference(pair)));
        MaxPowers = isContinuous ? MaxPowers : Array.ConvertAll(MaxPowers, Math.Floor);
        (Powers, _noise, _worths) = (new double[reports.Count], new double[reports.Count], new double[reports.Count]);
    }

    public List<int> Senders { get; } = [];

    /// <summary>0 for a pair that does not send here.</summary>
    public double[] Powers { get; }

    /// <summary>Within ν.</summary>
    public double[] MaxPowers { get; }

    public double Worth { get; private set; }

    /// <summary>A measure of the time spent, which is the same on every machine.</summary>
    public long RatesWorkedOut { get; private set; }

    /// <summary><see cref="Update"/> must follow.</summary>
    public void Set(int pair, double power)
    {
        Senders.Remove(pair);
        Powers[pair] = Math.Min(power, MaxPowers[pair]);
        if (Powers[pair] > 0)
        {
            Senders.Insert(~Senders.BinarySearch(pair), pair);
        }
    }

    /// <summary>Adds up anew, since taking a strong sender off a sum would lose the weak ones to rounding.</summary>
    public void Update()
    {
        Array.Fill(_noise, 1);
        Senders.ForEach(sender => AddToNoise(sender, Powers[sender]));
        Worth = 0;
        foreach (int sender in Senders)
        {
            Worth += _worths[sender] = WorthOf(sender, Powers[sender], _noise[sender]);
        }
    }

    /// <summary>By how much the worth grows if a pair starts to send, or a sender stops, or both.</summary>
    /// <param name="toBeat">A gain of this or less may be given as any such value.</param>
    public double GainOf(int joining, double power, int leaving, double toBeat)
    {
        ReadOnlySpan<double> added = joining == Nobody ? default : _reports.GainsFrom(joining);
        ReadOnlySpan<double> removed = leaving == Nobody ? default : _reports.GainsFrom(leaving);
        double gain = leaving == Nobody ? 0 : -_worths[leaving];
        if (joining != Nobody)
        {
            gain += WorthOf(joining, power, NoiseWithout(joining, leaving, removed));
        }

        // A pair that only joins can only harm the others, so its gain falls with each of them.
        for (int index = 0; index < Senders.Count && (leaving != Nobody || gain > toBeat); index++)
        {
            int sender = Senders[index];
            if (sender != leaving)
            {
                double noise = NoiseWithout(sender, leaving, removed) + (added.IsEmpty ? 0 : power * added[sender]);
                gain += WorthOf(sender, Powers[sender], noise) - _worths[sender];
            }
        }

        return gain;
    }

    /// <summary>The sender that is most in a silent pair's way, by the harm that each would do to the other.</summary>
    public int RivalOf(int pair)
    {
        ReadOnlySpan<double> gains = _reports.GainsFrom(pair);
        (int rival, double most) = (Nobody, 0);
        foreach (int sender in Senders)
        {
            double suffered = Powers[sender] * _reports.Gain(pair, sender), caused = MaxPowers[pair] * gains[sender];
            double harm = (_weights[pair] * suffered / Math.Max(1, _noise[pair] - suffered))
                + (_weights[sender] * caused / _noise[sender]);
            (rival, most) = harm > most ? (sender, harm) : (rival, most);
        }

        return rival;
    }

    /// <summary>
    /// The power that is best against the slope of the others' worth. A rate is convex in the interference, so the
    /// slope never understates the harm of more power, and moving to this one cannot lower the worth.
    /// </summary>
    public double BestResponse(int pair)
    {
        ReadOnlySpan<double> gains = _reports.GainsFrom(pair);
        double price = _costs[pair];
        foreach (int sender in Senders)
        {
            double signal = Powers[sender] * _snrOverGap[sender];
            price += sender == pair
                ? 0
                : gains[sender] * _weights[sender] * signal / (_noise[sender] * (_noise[sender] + signal));
        }

        double powerPerSinr = _noise[pair] / _snrOverGap[pair];
        double power = Math.Min((_weights[pair] / price) - powerPerSinr, _maxSinrOverGap * powerPerSinr);
        return power > 0 ? Math.Min(power, MaxPowers[pair]) : 0;
    }

    /// <summary>Moves each sender in turn to its best response.</summary>
    /// <param name="kept">A sender whose power stays.</param>
    public void Polish(int kept)
    {
        foreach (int sender in Senders.ToArray())
        {
            double before = Powers[sender], power = sender == kept ? before : BestResponse(sender);
            Set(sender, power);
            AddToNoise(sender, power - before);
        }

        RatesWorkedOut += Senders.Count * Senders.Count / 4;
        Update();
    }

    private void AddToNoise(int sender, double power)
    {
        ReadOnlySpan<double> gains = _reports.GainsFrom(sender);
        double own = _noise[sender];
        for (int receiver = 0; receiver < gains.Length; receiver++)
        {
            _noise[receiver] = double.MaxNative(1, _noise[receiver] + (power * gains[receiver]));
        }

        _noise[sender] = own;
    }

    private double NoiseWithout(int pair, int leaving, ReadOnlySpan<double> gains) =>
        gains.IsEmpty ? _noise[pair] : double.MaxNative(1, _noise[pair] - (Powers[leaving] * gains[pair]));

    private double WorthOf(int pair, double power, double noise)
    {
        RatesWorkedOut++;
        double sinrOverGap = double.MinNative(power * _snrOverGap[pair] / noise, _maxSinrOverGap);
        return (_weights[pair] * Math.Log(1 + sinrOverGap)) - (power * _costs[pair]);
    }
}
