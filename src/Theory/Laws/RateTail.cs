namespace D2DActors.Theory.Laws;

/// <summary>
/// A pair's rate as a function of its upper-tail probability, over the slots in which it is eligible at Z = 0.
/// </summary>
internal sealed class RateTail
{
    private readonly Piece[] _pieces;
    private readonly double[] _tails, _integrals;

    public RateTail(PairLaws pair)
    {
        _pieces = [.. pair.Rates.Where(piece => piece.Mean > 0).Reverse()];
        (_tails, _integrals) = (new double[_pieces.Length + 1], new double[_pieces.Length + 1]);
        for (int piece = 0; piece < _pieces.Length; piece++)
        {
            double mass = pair.Allowed * _pieces[piece].Mass;
            _tails[piece + 1] = _tails[piece] + mass;
            _integrals[piece + 1] = _integrals[piece] + (mass * _pieces[piece].Mean);
        }
    }

    /// <summary>P(eligible), the largest tail.</summary>
    public double Eligible => Math.Min(1, _tails[^1]);

    /// <summary>
    /// The rate exceeded with probability <paramref name="tail"/>, and the integral of that function from 0.
    /// </summary>
    public (double Rate, double Integral) At(double tail)
    {
        int index = Math.Clamp(Pieces.CountWhile<double>(_tails, start => start < tail) - 1, 0, _pieces.Length - 1);
        Piece piece = _pieces[index];
        double into = tail - _tails[index], top = piece.Mean + piece.HalfWidth;
        double rate = top - (2 * piece.HalfWidth * Math.Min(1, into / (_tails[index + 1] - _tails[index])));
        return (rate, _integrals[index] + (into * (top + rate) / 2));
    }
}
