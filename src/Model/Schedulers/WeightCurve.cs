namespace D2DActors.Model.Schedulers;

/// <summary>w(t), the weight exceeded with probability t, linear in ln t between knots and on towards t = 0.</summary>
internal sealed class WeightCurve
{
    /// <summary>Up to each <c>End</c>, w = Offset + Slope·ln t and ∫w = Area + t·(w − Slope).</summary>
    private readonly (double End, double Offset, double Slope, double Area)[] _pieces;

    /// <param name="knots">At least two, by rising tail.</param>
    public WeightCurve(ReadOnlySpan<(double Tail, double Weight)> knots)
    {
        _pieces = new (double, double, double, double)[knots.Length - 1];
        for (int piece = 0; piece < _pieces.Length; piece++)
        {
            ((double start, double weight), (double end, double endWeight)) = (knots[piece], knots[piece + 1]);
            double slope = (endWeight - weight) / Math.Log(end / start);
            double area = piece == 0 ? 0 : _pieces[piece - 1].Area + (start * (slope - _pieces[piece - 1].Slope));
            _pieces[piece] = (end, weight - (slope * Math.Log(start)), slope, area);
        }
    }

    /// <summary>The last knot's tail.</summary>
    public double Reach => _pieces[^1].End;

    /// <returns>w(t), and its integral from 0 to t.</returns>
    public (double Weight, double Area) At(double tail)
    {
        int piece = 0;
        while (piece < _pieces.Length - 1 && tail > _pieces[piece].End)
        {
            piece++;
        }

        (_, double offset, double slope, double area) = _pieces[piece];
        double weight = offset + (slope * Math.Log(tail));
        return (weight, area + (tail * (weight - slope)));
    }
}
