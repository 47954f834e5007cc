using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>
/// Rounds values on the air to <c>bits_per_value</c> bits. A range is cut into equal cells, a value is sent as the
/// middle of its cell, and one outside the range as the nearest cell. docs/guides/real-devices.md lists the ranges.
/// </summary>
internal sealed class Quantizer(Scenario scenario)
{
    /// <summary>A double has no more.</summary>
    private const int MaxBits = 52;

    /// <summary>The range of R ends at the rate that is exceeded this seldom.</summary>
    private const double RateTail = 1e-6;

    private readonly double _codes = Math.ScaleB(1, Math.Min(scenario.BitsPerValue, MaxBits));

    /// <summary>
    /// A granted power reaches 60 dB below full power, and further where a strong link has use for less: to where no
    /// pair's mean SNR is above −30 dB.
    /// </summary>
    private readonly Lazy<double> _leastPower =
        new(() => Math.Min(1e-6, 1e-3 / (scenario.Pairs * scenario.Subchannels * scenario.Gap * scenario.MeanSnr())));

    /// <summary>The largest W of any pair.</summary>
    private readonly Lazy<double> _highestWeight = new(() => Enumerable.Range(0, scenario.Pairs)
        .Select(pair => PairProfile.Of(scenario, pair))
        .Max(profile => HighestRate(scenario, profile) * scenario.Weights switch
        {
            Weights.Backlog => HighestBacklog(scenario, profile),
            Weights.Fixed => profile.Weight,
            _ => 1,
        }));

    /// <summary>The top of the range of <see cref="Priority"/>.</summary>
    public double HighestWeight => _highestWeight.Value;

    /// <summary>Z, from 60 dB below V/γ to 30 dB above.</summary>
    public double Price(double price) => InDecibels(price, scenario.V / scenario.Gamma, below: 1e-6, above: 1e3);

    /// <summary>A threshold on the weight or its step, within 30 dB of V.</summary>
    public double Weight(double weight) => InDecibels(weight, scenario.V, below: 1e-3, above: 1e3);

    /// <summary>
    /// A weight by which pairs are ranked. The steps are equal in √W, which is fine enough near the top and still tells
    /// short queues apart. α-fair queues span so much more that their steps are equal in dB.
    /// </summary>
    public double Priority(double weight)
    {
        weight = Math.Max(0, weight);
        return scenario is { Alpha: not null, Weights: Weights.Backlog }
            ? InDecibels(weight, HighestWeight, below: 1e-3 * scenario.V / HighestWeight, above: 1)
            : Math.Pow(InEqualSteps(Math.Sqrt(weight), Math.Sqrt(HighestWeight)), 2);
    }

    /// <summary>The power at one pair from another, from 20 dB below the noise to 120 dB above.</summary>
    public double CrossPower(double power) => InDecibels(power, 1, below: 1e-2, above: 1e12);

    /// <summary>A share of full power, rounded down in equal steps of dB. One below the range becomes 0.</summary>
    public double Power(double share)
    {
        if (share == 1)
        {
            return 1;
        }

        double step = Math.Log(_leastPower.Value) / (_codes - 1);
        return share < _leastPower.Value ? 0 : Math.Min(share, Math.Exp(step * Math.Ceiling(Math.Log(share) / step)));
    }

    /// <summary>What is sent is the number of pairs that are on. It is exact if there are codes enough.</summary>
    public int PairsOff(int off) => _codes > scenario.Pairs
        ? off
        : scenario.Pairs - (int)Math.Ceiling(InEqualSteps(scenario.Pairs - off, scenario.Pairs));

    /// <summary>
    /// The ranges follow the pair's own means and weight, which the eNB learns when the pair attaches.
    /// </summary>
    public Func<Measurement, Measurement> ForReportsOf(PairProfile profile)
    {
        double fullBacklog = scenario.V * profile.Weight;
        (double highestBacklog, double highestRate) =
            (HighestBacklog(scenario, profile), HighestRate(scenario, profile));
        double meanInterference = scenario.Power * profile.Interference.Mean;
        return exact => new Measurement(
            InDecibels(exact.Backlog, fullBacklog, below: 1e-3, above: highestBacklog / fullBacklog),
            InEqualSteps(exact.Rate, highestRate),
            InDecibels(exact.Interference, meanInterference, below: 1e-4, above: 1e2));
    }

    /// <summary>
    /// With ln(1 + x) flow control stops at V·w. An α-fair queue grows until it admits its small share.
    /// </summary>
    private static double HighestBacklog(Scenario scenario, PairProfile profile) =>
        (scenario.V * profile.Weight * Math.Pow(100.0 * scenario.Pairs, scenario.Alpha ?? 0)) + scenario.MaxAdmission;

    private static double HighestRate(Scenario scenario, PairProfile profile) =>
        Math.Log(1 + (scenario.Power * profile.Direct.Exceeded(RateTail)));

    private static double MiddleOfCell(double share, double cells) =>
        (Math.Clamp(Math.Floor(share * cells), 0, cells - 1) + 0.5) / cells;

    private double InEqualSteps(double value, double highest) =>
        highest > 0 ? highest * MiddleOfCell(value / highest, _codes) : 0;

    /// <summary>One code stands for 0, and the others for equal steps in dB.</summary>
    private double InDecibels(double value, double reference, double below, double above)
    {
        (double lowest, double span) = (reference * below, Math.Log(above / below));
        return value == 0 ? 0 : lowest * Math.Exp(span * MiddleOfCell(Math.Log(value / lowest) / span, _codes - 1));
    }
}
