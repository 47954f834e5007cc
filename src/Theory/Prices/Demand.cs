using D2DActors.Model.Scenarios;
using D2DActors.Theory.Laws;

namespace D2DActors.Theory.Prices;

/// <summary>
/// What a pair asks for at a price λ. The optimum, a point of the region and the largest rate of one pair are all the
/// same problem, prices at which the policy supplies what is asked for, and differ only in this.
/// </summary>
internal abstract record Demand
{
    /// <summary>The most that the pair can use of what the policy supplies.</summary>
    public virtual double Cap => double.PositiveInfinity;

    /// <summary>True when the pair has no use for the channel.</summary>
    public virtual bool IsNone => false;

    /// <summary>The rate asked for, and by how much it falls per unit of ln λ.</summary>
    public abstract (double Rate, double Fall) At(double logPrice);
}

/// <summary>The rate at which U′ equals the price, up to Amax.</summary>
internal sealed record UtilityDemand(Utility Utility, double MaxAdmission) : Demand
{
    public override double Cap => MaxAdmission;

    /// <summary>ln U′(Amax), below which the pair asks for no more.</summary>
    public double LogSatedPrice => Math.Log(Utility.Weight) - (Utility.Alpha is double alpha ? alpha * Math.Log(MaxAdmission) : Math.Log(1 + MaxAdmission));

    /// <summary>For ln(1 + x) the rate goes on below 0. No supply matches that, and it spares Newton's method a kink.</summary>
    public override (double Rate, double Fall) At(double logPrice)
    {
        if (logPrice < LogSatedPrice)
        {
            return (MaxAdmission, 0);
        }

        double alpha = Utility.Alpha ?? 1, exponent = (Math.Log(Utility.Weight) - logPrice) / alpha;
        return (Utility.Alpha is null ? NearZero.Expm1(exponent) : Math.Exp(exponent), Math.Exp(exponent) / alpha);
    }
}

/// <summary>One rate, whatever its price.</summary>
internal sealed record RateDemand(double Rate) : Demand
{
    public override double Cap => Rate;

    public override bool IsNone => Rate == 0;

    public override (double Rate, double Fall) At(double logPrice) => (Rate, 0);
}

/// <summary>Whatever the policy supplies at one price.</summary>
internal sealed record FixedPrice(double Price) : Demand
{
    public override bool IsNone => Price == 0;

    public override (double Rate, double Fall) At(double logPrice) => (0, 0);
}
