namespace D2DActors.Model.Learning;

/// <summary>
/// The distribution of a pair's weight, kept as the two marginals of R and P·g. W/Q = R − ρ·P·g with ρ = Z/Q,
/// so the marginals stay valid however Q and Z move. R has equal bins; P·g has one node per octave, at the
/// octave's mean, and holds only the values within ν.
/// </summary>
internal sealed class WeightCdf
{
    public const int RateBins = 128;
    public const int Octaves = 16;

    private readonly double _binsPerNat;
    private readonly float[] _survival;
    private readonly int _topExponent;
    private readonly (float Mass, float Mean)[] _nodes;

    /// <summary>The octave of the first node. The empty ones below it are left out.</summary>
    private readonly int _firstOctave;

    /// <param name="rateRange">The upper edge of the last bin.</param>
    /// <param name="survival">P(R ≥ edge) at each edge, falling from 1 to 0.</param>
    /// <param name="topExponent">The last octave starts at 2 to this power.</param>
    /// <param name="octaves">The probability and the mean of each octave; some probability must be positive.</param>
    public WeightCdf(double rateRange, float[] survival, int topExponent, ReadOnlySpan<(float Mass, float Mean)> octaves)
    {
        (_binsPerNat, _survival, _topExponent) = (RateBins / rateRange, survival, topExponent);
        while (octaves[_firstOctave].Mass == 0)
        {
            _firstOctave++;
        }

        _nodes = [.. octaves[_firstOctave..]];
        foreach ((float mass, _) in _nodes)
        {
            WithinPeakLimit += mass;
        }
    }

    /// <summary>P(P·g ≤ ν).</summary>
    public double WithinPeakLimit { get; }

    /// <summary>Where a scheduler keeps what it has worked out from this table; a refresh drops it.</summary>
    public object? Derived { get; set; }

    public static int OctaveOf(double interference, int topExponent) =>
        (int)Math.Clamp((long)Math.ILogB(interference) - topExponent + Octaves - 1, 0, Octaves - 1);

    /// <summary>
    /// Moves a rate to a uniform place in its bin. The result follows this table exactly, so ranks are
    /// uniform even for measured gains, where equal readings would otherwise always collide.
    /// </summary>
    public double Dither(double rate, double draw) => (Math.Floor(rate * _binsPerNat) + draw) / _binsPerNat;

    /// <summary>
    /// P(R′ − ρ·P·g′ &gt; R − ρ·P·g, and P·g′ ≤ ν). The pair's own octave is taken to share its g, so that
    /// the rank stays continuous when R hardly varies.
    /// </summary>
    public double Tail(double rate, double interference, double rho)
    {
        if (rho == 0)
        {
            return WithinPeakLimit * Survival(rate);
        }

        int own = NodeOf(interference);
        double tail = 0;
        for (int node = 0; node < _nodes.Length; node++)
        {
            double excess = _nodes[node].Mean - interference;

            // Min: a mean in single precision must not land on the wrong side of g, or LeastTail would fail.
            tail += _nodes[node].Mass * Survival(rate + (rho * (node > own ? excess : node < own ? Math.Min(excess, 0) : 0)));
        }

        return tail;
    }

    /// <summary>P(R′ &gt; R)·P(g′ ≤ g): whatever ρ is, those slots beat this one, so <see cref="Tail"/> is no less.</summary>
    public double LeastTail(double rate, double interference)
    {
        double mass = 0;
        for (int node = NodeOf(interference); node >= 0; node--)
        {
            mass += _nodes[node].Mass;
        }

        return mass * Survival(rate);
    }

    /// <summary>A rate below which <see cref="LeastTail"/> exceeds <paramref name="tail"/>, for any g and any dither.</summary>
    public double LeastRate(double tail) => Math.Max(0, BinExceeded(tail / _nodes[0].Mass) - 1) / _binsPerNat;

    /// <summary>P(W &gt; 0 and P·g ≤ ν).</summary>
    public double EligibleProbability(double rho)
    {
        if (rho == 0)
        {
            return WithinPeakLimit;
        }

        double probability = 0;
        foreach ((float mass, float mean) in _nodes)
        {
            probability += mass * Survival(rho * mean);
        }

        return probability;
    }

    /// <summary>The rate that is exceeded with probability <paramref name="tail"/>, in (0, 1].</summary>
    public double RateExceeded(double tail)
    {
        int bin = BinExceeded(tail);
        double fall = _survival[bin] - _survival[bin + 1];
        return (bin + (fall > 0 ? Math.Max(0, _survival[bin] - tail) / fall : 0)) / _binsPerNat;
    }

    private int NodeOf(double interference) => Math.Max(0, OctaveOf(interference, _topExponent) - _firstOctave);

    /// <summary>The first bin at whose upper edge the survival is below <paramref name="tail"/>.</summary>
    private int BinExceeded(double tail)
    {
        int low = 0, high = RateBins - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _survival[middle + 1] < tail || _survival[middle + 1] == 0 ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private double Survival(double rate)
    {
        double position = rate * _binsPerNat;
        if (position is not (> 0 and < RateBins))
        {
            return position >= RateBins ? 0 : 1;
        }

        int bin = double.ConvertToIntegerNative<int>(position);
        double share = position - bin;
        return (_survival[bin] * (1 - share)) + (_survival[bin + 1] * share);
    }
}
