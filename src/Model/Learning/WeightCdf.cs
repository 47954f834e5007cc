using System.Runtime.CompilerServices;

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

    /// <param name="exponent">The binary exponent of P·g.</param>
    /// <param name="topExponent">That of the last octave.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int OctaveOf(int exponent, int topExponent) =>
        Math.Min(Math.Max(exponent - topExponent + Octaves - 1, 0), Octaves - 1);

    /// <summary>⌊log₂⌋ of a number that is not negative, read off its bits. For 0 it is −1023.</summary>
    public static int ExponentOf(double value) => (int)((BitConverter.DoubleToInt64Bits(value) >> 52) & 0x7FF) - 1023;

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
        var survival = new SurvivalCurve(_survival, _binsPerNat);
        double tail = 0;
        foreach ((float mass, float mean) in _nodes.AsSpan(0, own))
        {
            // Min: a mean in single precision must not land on the wrong side of g, or LeastTail would fail.
            tail += mass * survival.At(rate + (rho * double.MinNative(mean - interference, 0)));
        }

        tail += _nodes[own].Mass * survival.At(rate);
        foreach ((float mass, float mean) in _nodes.AsSpan(own + 1))
        {
            tail += mass * survival.At(rate + (rho * (mean - interference)));
        }

        return tail;
    }

    /// <summary>
    /// P(R′ &gt; R)·P(g′ ≤ g): whatever ρ is, those slots beat this one, so <see cref="Tail"/> is no less.
    /// </summary>
    public double LeastTail(double rate, double interference)
    {
        double mass = 0;
        for (int node = NodeOf(interference); node >= 0; node--)
        {
            mass += _nodes[node].Mass;
        }

        return mass * Survival(rate);
    }

    /// <summary>
    /// A rate below which <see cref="LeastTail"/> exceeds <paramref name="tail"/>, for any g and any dither.
    /// </summary>
    public double LeastRate(double tail) => Math.Max(0, BinExceeded(tail / _nodes[0].Mass) - 1) / _binsPerNat;

    /// <summary>
    /// Like <see cref="LeastRate(double)"/>, for the slots with at least some P·g. That is picked so that about as few
    /// slots lie below it as reach the rate.
    /// </summary>
    public (double Interference, double Rate) LeastRateUnlessQuiet(double tail)
    {
        double enough = Math.Sqrt(Math.Max(tail, _nodes[0].Mass));
        double mass = _nodes[0].Mass;
        int node = 0;
        while (mass < enough && node < _nodes.Length - 1)
        {
            mass += _nodes[++node].Mass;
        }

        double lowerEdge = node == 0 ? 0 : Math.ScaleB(1, _firstOctave + node + _topExponent - (Octaves - 1));
        return (lowerEdge, Math.Max(0, BinExceeded(tail / mass) - 1) / _binsPerNat);
    }

    /// <summary>
    /// A rate below which <see cref="Tail"/> exceeds <paramref name="tail"/>, for any g, any dither, and any ρ up to
    /// <paramref name="maxRho"/>. The tail is least at g = 0 and the largest ρ, so this bisects the bins' edges there.
    /// </summary>
    public double LeastRate(double tail, double maxRho)
    {
        int low = 0, high = double.IsFinite(maxRho) ? RateBins : 0;
        while (low < high)
        {
            int edge = (low + high + 1) / 2;
            (low, high) = TailWithoutInterference(edge / _binsPerNat, maxRho) > tail ? (edge, high) : (low, edge - 1);
        }

        return low / _binsPerNat;
    }

    /// <summary>P(W &gt; 0 and P·g ≤ ν).</summary>
    public double EligibleProbability(double rho) => rho == 0 ? WithinPeakLimit : TailWithoutInterference(0, rho);

    /// <summary>The rate that is exceeded with probability <paramref name="tail"/>, in (0, 1].</summary>
    public double RateExceeded(double tail)
    {
        int bin = BinExceeded(tail);
        double fall = _survival[bin] - _survival[bin + 1];
        return (bin + (fall > 0 ? Math.Max(0, _survival[bin] - tail) / fall : 0)) / _binsPerNat;
    }

    private double TailWithoutInterference(double rate, double rho)
    {
        var survival = new SurvivalCurve(_survival, _binsPerNat);
        double tail = 0;
        foreach ((float mass, float mean) in _nodes)
        {
            tail += mass * survival.At(rate + (rho * mean));
        }

        return tail;
    }

    private int NodeOf(double interference) =>
        Math.Max(0, OctaveOf(ExponentOf(interference), _topExponent) - _firstOctave);

    /// <summary>The first bin at whose upper edge the survival is below <paramref name="tail"/>.</summary>
    private int BinExceeded(double tail)
    {
        int low = 0, high = RateBins - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = _survival[middle + 1] < tail || _survival[middle + 1] == 0
                ? (low, middle)
                : (middle + 1, high);
        }

        return low;
    }

    private double Survival(double rate) => new SurvivalCurve(_survival, _binsPerNat).At(rate);

    /// <summary>
    /// P(R ≥ rate), linear between the edges. As a local, its two fields stay in registers through a loop.
    /// </summary>
    private readonly struct SurvivalCurve(float[] atEdges, double binsPerNat)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double At(double rate)
        {
            double position = rate * binsPerNat;
            if (position is not (> 0 and < RateBins))
            {
                return position >= RateBins ? 0 : 1;
            }

            int bin = double.ConvertToIntegerNative<int>(position);
            double share = position - Math.Floor(position);
            return (atEdges[bin] * (1 - share)) + (atEdges[bin + 1] * share);
        }
    }
}
