namespace D2DActors.Theory.Laws;

/// <summary>
/// A trace repeats its readings, so two pairs often have exactly the same weight. A tiny change in λ then hands all
/// those slots from one pair to the other, while the optimum needs them shared, say 30 to 70. So when pairs are ranked,
/// each reading is spread over a small interval around it, the blur, and the shares change smoothly with λ. The winner
/// is still credited with its true rate. The blur halves with each level of refinement.
/// </summary>
internal static class Ties
{
    public const double CoarsestBlur = 0.04;

    /// <summary>With more pairs than this on one reading, the winner always comes from the blur's very edge.</summary>
    private const double MaxPairsPerReading = 8;

    /// <summary>How much likelier a step is than the next higher one.</summary>
    private const double StepRatio = 4;

    /// <summary>The least half-width of a rate, as a share of it.</summary>
    public static double BlurAt(int level) => CoarsestBlur / (1 << level);

    /// <summary>
    /// Splits a reading that many pairs have at once into steps, each one blur higher and a quarter as likely.
    /// </summary>
    public static Piece[] Split(Piece[] rates, double pairs, int level) =>
        [.. rates.SelectMany(piece => Steps(piece, pairs, BlurAt(level))).OrderBy(piece => piece.Rank)];

    private static IEnumerable<Piece> Steps(Piece piece, double pairs, double blur)
    {
        if (pairs * piece.Mass <= MaxPairsPerReading || piece.HalfWidth > blur * piece.Mean)
        {
            return [piece];
        }

        // The step that holds about one pair keeps the reading's own rank.
        int ownStep = (int)Math.Log(pairs * piece.Mass, StepRatio), topStep = ownStep + 2;
        return Enumerable.Range(0, topStep + 1).Select(step => piece with
        {
            Mass = piece.Mass * Math.Pow(StepRatio, -step) * (step == topStep ? 1 : 1 - (1 / StepRatio)),
            Rank = piece.Mean * (1 + ((step - ownStep) * blur)),
        });
    }
}
