using System.Runtime.CompilerServices;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>
/// The paper's equation (20). It admits A = argmax of V·U(x) − Q·x over 0 ≤ x ≤ Amax, which is where V·U′(x) = Q.
/// </summary>
internal readonly struct FlowControl(double v, Utility utility, double maxAdmission)
{
    private readonly double _price = v * utility.Weight;

    /// <summary>1/α, or 0 for the utility ln(1 + x).</summary>
    private readonly double _exponent = 1 / utility.Alpha ?? 0;

    public double MaxAdmission { get; } = maxAdmission;

    /// <summary>The backlog up to which Amax is admitted.</summary>
    public double SaturatedBacklog =>
        _exponent == 0 ? _price / (1 + MaxAdmission) : _price * Math.Pow(MaxAdmission, -1 / _exponent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Admit(double backlog)
    {
        // An empty queue gives +∞ here, and so Amax.
        double ratio = _price / backlog;
        double wanted = _exponent == 0 ? ratio - 1 : Math.Pow(ratio, _exponent);
        return wanted > MaxAdmission ? MaxAdmission : wanted > 0 ? wanted : 0;
    }
}
