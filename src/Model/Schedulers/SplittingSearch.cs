using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// The search of <see cref="Splitting"/> in one slot. It splits the pairs by weight. If the best weights turn out
/// equal, it goes on to split those pairs by a random lot.
/// </summary>
/// <param name="start">The first threshold.</param>
/// <param name="step">Its first step.</param>
/// <param name="answersMayErr">Whether a missed signal or answer can put the best weight outside the bracket.</param>
internal struct SplittingSearch(double start, double step, bool answersMayErr)
{
    /// <summary>
    /// A true bracket seldom needs more bisections. After these, one that may be false is opened again.
    /// </summary>
    private const int TrustedBisections = 6;

    private ThresholdSearch _weights = new(start, step, high: double.PositiveInfinity);
    private ThresholdSearch _lots = new(threshold: 0.5, step: 0.5, high: 1);

    /// <summary>On the weight.</summary>
    public readonly double Threshold => _weights.Threshold;

    /// <summary>The bids that are above the present threshold.</summary>
    public readonly Bid[] Signallers(Bids bids) => _weights.IsExhausted
        ? AboveLot(bids.AtLeast(Math.BitIncrement(_weights.Low)), _lots.Threshold)
        : bids.AtLeast(Math.BitIncrement(_weights.Threshold));

    /// <summary>Follows the answer idle or collision.</summary>
    /// <returns>False if no pair is eligible, which ends the search.</returns>
    public bool TryMove(bool isCollision)
    {
        if (_weights.IsExhausted)
        {
            _lots.Move(isCollision);
            return true;
        }

        if (!isCollision && _weights.Threshold == 0)
        {
            return false;
        }

        _weights.Move(isCollision);
        if (answersMayErr && _weights.Bisections > TrustedBisections && !_weights.IsExhausted)
        {
            _weights = _weights.Reopened();
        }

        return true;
    }

    private static Bid[] AboveLot(Bid[] tied, double lot) => Array.FindAll(tied, bid => bid.Detail > lot);
}

/// <summary>A threshold that moves by a doubling step until the best value is bracketed, then by bisection.</summary>
internal struct ThresholdSearch(double threshold, double step, double high)
{
    /// <summary>Values this close, relatively, count as equal.</summary>
    public const double TieWidth = 1e-9;

    private double _step = step;

    /// <summary>The lowest threshold that gave idle.</summary>
    private double _high = high;

    private bool _isBoundedBelow = double.IsFinite(high);

    public double Threshold { get; private set; } = threshold;

    /// <summary>The highest threshold that gave a collision.</summary>
    public double Low { get; private set; }

    public int Bisections { get; private set; }

    public readonly bool IsExhausted => _isBoundedBelow && _high - Low <= 2 * TieWidth * Low;

    private readonly bool IsBracketed => _isBoundedBelow && double.IsFinite(_high);

    public void Move(bool isCollision)
    {
        (Low, _high) = isCollision ? (Threshold, _high) : (Low, Threshold);
        _isBoundedBelow |= isCollision;
        Threshold = IsBracketed ? (Low + _high) / 2 : Math.Max(0, Threshold + (isCollision ? _step : -_step));
        Bisections += IsBracketed ? 1 : 0;
        _step *= 2;
    }

    /// <summary>Forgets the bracket. A step of its width finds a true one again in two probes.</summary>
    public readonly ThresholdSearch Reopened() => new(Threshold, _high - Low, double.PositiveInfinity);
}
