namespace D2DActors.Theory.Laws;

/// <summary>
/// Equal readings make the rates jump as prices pass each other, and the optimum usually lies on such a jump. So a tie
/// is blurred into a lottery whose odds the prices steer. The blur only ranks, adds no rate, and halves with each level.
/// </summary>
internal static class Ties
{
    public const double CoarsestBlur = 0.04;

    /// <summary>With more pairs than this on one reading, the winner always comes from the blur's very edge.</summary>
    private const double Crowd = 8;

    /// <summary>The least half-width of a rate, as a share of it.</summary>
    public static double BlurAt(int level) => CoarsestBlur / (1 << level);

    /// <summary>Parts each crowded reading into steps, each a blur higher and a quarter as likely, so that a crowd meets no edge.</summary>
    public static Piece[] Thin(Piece[] rates, double pairs, int level) => [.. rates.SelectMany(piece => Steps(piece, pairs, BlurAt(level))).OrderBy(piece => piece.Rank)];

    private static IEnumerable<Piece> Steps(Piece piece, double pairs, double blur)
    {
        if (pairs * piece.Mass <= Crowd || piece.HalfWidth > blur * piece.Mean)
        {
            return [piece];
        }

        // The step that holds about one pair keeps the reading's own rank.
        int ownStep = (int)Math.Log(pairs * piece.Mass, 4), topStep = ownStep + 2;
        return Enumerable.Range(0, topStep + 1).Select(step => piece with
        {
            Mass = piece.Mass * Math.Pow(4, -step) * (step == topStep ? 1 : 0.75),
            Rank = piece.Mean * (1 + ((step - ownStep) * blur)),
        });
    }
}
