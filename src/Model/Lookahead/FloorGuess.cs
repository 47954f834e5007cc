namespace D2DActors.Model.Lookahead;

/// <summary>
/// Guesses a priority below which no bid will matter in the next window, from how low the bids had to go in the last.
/// Without it each leaf would find its own best pairs, though among many leaves most have none that matters.
/// A wrong guess costs only time.
/// </summary>
internal sealed class FloorGuess
{
    /// <summary>Fewer slots say too little about the rare low ones.</summary>
    private const int LeastSlots = 128;

    private readonly List<double> _neededLevels = [];

    /// <param name="level">The lowest priority that a slot's outcome depended on.</param>
    public void Note(double level) => _neededLevels.Add(level);

    /// <summary>The guess, after which it starts over; −∞ if it has none.</summary>
    public double Take()
    {
        double guess = double.NegativeInfinity;
        _neededLevels.Sort();
        if (_neededLevels.Count >= LeastSlots && double.IsFinite(_neededLevels[0]))
        {
            // The best of many bids is seldom far below its median, so twice the largest shortfall is all but never
            // seen.
            (double lowest, double median) = (_neededLevels[0], _neededLevels[_neededLevels.Count / 2]);
            guess = median > lowest ? lowest - (median - lowest) : guess;
        }

        _neededLevels.Clear();
        return guess;
    }

    public void Forget() => _neededLevels.Clear();
}
