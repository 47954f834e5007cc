namespace D2DActors.Model.Lookahead;

/// <summary>
/// Guesses a priority below which no bid will matter in the next slots, from how low the bids had to go in the last.
/// A wrong guess costs only time: all pairs are then asked.
/// </summary>
internal sealed class FloorGuess
{
    /// <summary>Fewer slots say too little about the rare low ones.</summary>
    private const int LeastSlots = 128;

    private readonly List<double> _neededLevels = [];

    /// <param name="level">The lowest priority that a slot's outcome depended on.</param>
    public void Note(double level) => _neededLevels.Add(level);

    /// <summary>The guess, after which it starts over; −∞ if it has none.</summary>
    /// <param name="wrongShare">The share of slots in which it may prove too high; null for all but never.</param>
    public double Take(double? wrongShare)
    {
        _neededLevels.Sort();
        double guess = wrongShare is double share
            ? Math.BitDecrement(_neededLevels[(int)(share * _neededLevels.Count)])
            : BelowAll();
        Forget();
        return guess;
    }

    public void Forget() => _neededLevels.Clear();

    /// <summary>
    /// The best of many bids is seldom far below its median, so twice the largest shortfall is enough.
    /// </summary>
    private double BelowAll()
    {
        (double lowest, double median) =
            _neededLevels.Count < LeastSlots ? default : (_neededLevels[0], _neededLevels[_neededLevels.Count / 2]);
        return median > lowest ? lowest - (median - lowest) : double.NegativeInfinity;
    }
}
