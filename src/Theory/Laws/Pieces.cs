using D2DActors.Model.Channels;
using MathNet.Numerics.Integration;

namespace D2DActors.Theory.Laws;

/// <summary>A stretch of a distribution, taken as uniform with the stretch's own mean and variance.</summary>
internal readonly record struct Piece(double Mass, double Mean, double HalfWidth)
{
    /// <summary>The value by which the policy ranks the piece. It differs from the mean only to break a tie.</summary>
    public double Rank { get; init; } = Mean;
}

/// <summary>
/// Cuts a gain's law into pieces, so that fading and traces look alike to the rest of the theory. Cuts are spaced in
/// log-odds, because among N pairs the winner comes from the top 1/N of the rates and the bottom of the interference.
/// </summary>
internal static class Pieces
{
    private const double CoarsestStep = 0.8;

    /// <summary>Beyond this log-odds the steps widen in proportion.</summary>
    private const double Bend = 4;

    /// <summary>
    /// The steps at level 0 into the tail that wins (out to 1e-12) and into the tail that loses (to 6e-6).
    /// </summary>
    private const int LongTailSteps = 13, ShortTailSteps = 9;

    /// <summary>Here the pieces' own error is about 1e-5. Later levels serve only to tell near-ties apart.</summary>
    private const int FinestLevel = 5;

    /// <summary>A survival function resolves no less than about 1e-16, so a rarer chance is taken as none.</summary>
    private const double LeastMass = 1e-14;

    private static readonly GaussLegendreRule Rule = new(0, 1, 3);

    /// <summary>The law of R = ln(1 + P·h), ascending. Each level has twice the pieces of the one before.</summary>
    public static Piece[] OfRate(GainLaw direct, double power, int level)
    {
        double[] cuts = Cuts(ShortTailSteps, LongTailSteps, level);
        double Rate(double gain) => NearZero.Log1p(power * gain);
        return direct.IsEmpirical
            ? OfRows(direct.Sorted, direct.Sorted.Length, cuts, Rate)
            : OfQuantiles(1, cuts, logOdds => Rate(direct.Exceeded(Logistic(-logOdds))));
    }

    /// <summary>The law of P·g where it is at most ν, ascending; the masses sum to the probability of that.</summary>
    public static Piece[] OfInterference(GainLaw law, double power, double? nu, int level)
    {
        double[] cuts = Cuts(LongTailSteps, ShortTailSteps, level);
        double peak = nu ?? double.PositiveInfinity;
        if (law.IsEmpirical)
        {
            int allowed = CountWhile(law.Sorted, gain => power * gain <= peak);
            return OfRows(law.Sorted[..allowed], law.Sorted.Length, cuts, gain => power * gain);
        }

        double mass = nu is null ? 1 : 1 - law.Survival(peak / power);
        return mass < LeastMass
            ? []
            : OfQuantiles(mass, cuts, logOdds => Math.Min(peak, power * law.Exceeded(1 - (mass * Logistic(logOdds)))));
    }

    /// <summary>
    /// The length of the prefix of <paramref name="sorted"/> on which <paramref name="holds"/> is true.
    /// </summary>
    public static int CountWhile<T>(ReadOnlySpan<T> sorted, Func<T, bool> holds)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = holds(sorted[middle]) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    private static double[] Cuts(int stepsBelow, int stepsAbove, int level)
    {
        int parts = 1 << Math.Min(level, FinestLevel);
        return
        [
            .. Enumerable.Range(-stepsBelow * parts, ((stepsBelow + stepsAbove) * parts) + 1)
                .Select(step => Bend * Math.Sinh(step * CoarsestStep / parts / Bend)),
        ];
    }

    private static Piece[] OfQuantiles(double mass, double[] cuts, Func<double, double> valueAt)
    {
        var pieces = new Piece[cuts.Length + 1];
        pieces[0] = new Piece(mass * Logistic(cuts[0]), valueAt(cuts[0] - 1), 0);
        pieces[^1] = new Piece(mass * Logistic(-cuts[^1]), valueAt(cuts[^1] + 1), 0);
        for (int cut = 1; cut < cuts.Length; cut++)
        {
            double low = cuts[cut - 1], high = cuts[cut];
            var moments = default(Moments);
            for (int node = 0; node < Rule.Order; node++)
            {
                double logOdds = low + ((high - low) * Rule.GetAbscissa(node));
                moments.Add(valueAt(logOdds), Rule.GetWeight(node) / (1 + Math.Cosh(logOdds)));
            }

            pieces[cut] = moments.ToPiece(
                mass * (low < 0 ? Logistic(high) - Logistic(low) : Logistic(-low) - Logistic(-high)));
        }

        return pieces;
    }

    /// <summary>A cut never parts equal readings, so a trace with few distinct values is kept exactly.</summary>
    private static Piece[] OfRows(ReadOnlySpan<double> sorted, int allRows, double[] cuts, Func<double, double> valueOf)
    {
        List<Piece> pieces = [];
        for (int cut = 0, start = 0; start < sorted.Length; cut++)
        {
            int end = cut == cuts.Length ? sorted.Length : NearestChange(sorted, Logistic(cuts[cut]) * sorted.Length);
            if (end > start)
            {
                var moments = default(Moments);
                foreach (double gain in sorted[start..end])
                {
                    moments.Add(valueOf(gain), 1);
                }

                pieces.Add(moments.ToPiece((double)(end - start) / allRows));
                start = end;
            }
        }

        return [.. pieces];
    }

    private static int NearestChange(ReadOnlySpan<double> sorted, double rank)
    {
        double reading = sorted[Math.Min((int)rank, sorted.Length - 1)];
        int first = CountWhile(sorted, gain => gain < reading), end = CountWhile(sorted, gain => gain <= reading);
        return rank - first < end - rank ? first : end;
    }

    /// <summary>A weighted mean and variance by West's update, which keeps a narrow piece's variance exact.</summary>
    private struct Moments
    {
        private double _weight, _mean, _squares;

        public void Add(double value, double weight)
        {
            _weight += weight;
            double offset = value - _mean;
            _mean += offset * weight / _weight;
            _squares += weight * offset * (value - _mean);
        }

        public readonly Piece ToPiece(double mass) =>
            new(mass, _mean, Math.Min(_mean, Math.Sqrt(Math.Max(0, 3 * _squares / _weight))));
    }
}
