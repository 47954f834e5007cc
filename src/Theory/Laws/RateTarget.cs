using D2DActors.Model.Scenarios;

namespace D2DActors.Theory.Laws;

/// <summary>
/// The rate that a pair should get, as a function of its multiplier λ. The optimum, a point of the region and the
/// largest rate of one pair differ only in this: each is found as the multipliers at which every pair gets its target.
/// </summary>
internal abstract record RateTarget
{
    /// <summary>The most that the pair can use of what the policy gives it.</summary>
    public virtual double Cap => double.PositiveInfinity;

    /// <summary>True when the pair has no use for the channel.</summary>
    public virtual bool IsNone => false;

    /// <summary>The target rate, and by how much it falls per unit of ln λ.</summary>
    public abstract (double Rate, double Fall) At(double logPrice);
}

/// <summary>The rate at which U′ equals the price, up to Amax.</summary>
internal sealed record UtilityTarget(Utility Utility, double MaxAdmission) : RateTarget
{
    public override double Cap => MaxAdmission;

    /// <summary>ln U′(Amax), below which the target stays at Amax.</summary>
    public double LogPriceAtCap => Utility.Alpha is double alpha
        ? Math.Log(Utility.Weight) - (alpha * Math.Log(MaxAdmission))
        : Math.Log(Utility.Weight) - Math.Log(1 + MaxAdmission);

    /// <summary>
    /// For ln(1 + x) the rate goes on below 0. No policy gives that, and it spares Newton's method a kink.
    /// </summary>
    public override (double Rate, double Fall) At(double logPrice)
    {
        if (logPrice < LogPriceAtCap)
        {
            return (MaxAdmission, 0);
        }

        double alpha = Utility.Alpha ?? 1, exponent = (Math.Log(Utility.Weight) - logPrice) / alpha;
        return (Utility.Alpha is null ? NearZero.Expm1(exponent) : Math.Exp(exponent), Math.Exp(exponent) / alpha);
    }
}

/// <summary>One rate, whatever its price.</summary>
internal sealed record FixedRate(double Rate) : RateTarget
{
    public override double Cap => Rate;

    public override bool IsNone => Rate == 0;

    public override (double Rate, double Fall) At(double logPrice) => (Rate, 0);
}

/// <summary>Whatever the policy gives at one price.</summary>
internal sealed record FixedPrice(double Price) : RateTarget
{
    public override bool IsNone => Price == 0;

    public override (double Rate, double Fall) At(double logPrice) => (0, 0);
}
