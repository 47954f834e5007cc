using D2DActors.Model.Nodes;

namespace D2DActors.Model.Lookahead;

/// <summary>
/// Bounds Q in later slots, given that it is at most <c>backlog</c> now. A win leaves a lower queue, which admits
/// more and can overshoot. But Q + A(Q) is convex once A is below Amax, so it peaks at that corner or at the bound.
/// </summary>
internal readonly struct BacklogBound
{
    /// <summary>Q counts as steady while the bound grows by less than this share over the rest of the window.</summary>
    private const double SteadyShare = 0.002;

    /// <summary>While Q grows, a straight bound is renewed after it has grown by this share.</summary>
    private const double GrowingShare = 0.03;

    private const int MaxSlotsWhileGrowing = 32;

    private readonly double _now;
    private readonly double _next;

    /// <summary>A falls as Q rises, so the bound grows by no more than this in a slot.</summary>
    private readonly double _growth;

    public BacklogBound(in FlowControl flow, double backlog)
    {
        _now = backlog;
        _growth = flow.Admit(backlog);
        double fromCorner = Math.Min(backlog, flow.SaturatedBacklog) + flow.MaxAdmission;
        _next = Math.Max(backlog + _growth, fromCorner);
    }

    private BacklogBound(double backlog) => (_now, _next) = (backlog, backlog);

    public static BacklogBound Fixed(double backlog) => new(backlog);

    public double After(int slots) => slots == 0 ? _now : _next + ((slots - 1) * _growth);

    /// <summary>For how many of the remaining slots this straight bound is tight enough.</summary>
    public int UsefulSlots(int remaining) => _growth * remaining <= SteadyShare * _now
        ? remaining
        : Math.Min(remaining, (int)Math.Clamp(GrowingShare * _now / _growth, 1, MaxSlotsWhileGrowing));
}
