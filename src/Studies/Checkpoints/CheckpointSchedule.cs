namespace D2DActors.Studies.Checkpoints;

/// <summary>
/// Decides when to take a checkpoint. A fixed interval would be too rare for ten pairs or too dear for a million, so by
/// default one is taken when the run has earned it: when, with this one, checkpoints stay within a small share of the
/// time so far.
/// </summary>
/// <param name="pairs">For a guess at the first checkpoint's cost.</param>
/// <param name="interval">The user's own interval, kept whatever it costs; null for the default.</param>
internal sealed class CheckpointSchedule(int pairs, TimeSpan? interval)
{
    /// <summary>Leaves room under the promised 5% for a checkpoint that takes longer than the one before.</summary>
    private const double Share = 0.025;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromSeconds(5);

    private TimeSpan _expectedCost = TimeSpan.FromMilliseconds(100) + (pairs * TimeSpan.FromMicroseconds(30));
    private TimeSpan _spent;
    private TimeSpan _lastEnd;

    /// <param name="now">Since this process started its slot loop.</param>
    public bool IsDue(TimeSpan now) => interval is TimeSpan every
        ? now - _lastEnd >= every
        : now - _lastEnd >= ShortestInterval && _spent + _expectedCost <= Share * now;

    public void Taken(TimeSpan start, TimeSpan end) =>
        (_expectedCost, _spent, _lastEnd) = (end - start, _spent + (end - start), end);
}
