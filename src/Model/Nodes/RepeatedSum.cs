namespace D2DActors.Model.Nodes;

/// <summary>
/// Among many pairs a queue rests at its top for thousands of slots, and its sums grow by the same term in each. This
/// gives what the loop of additions would, to the bit, in constant time.
/// </summary>
internal static class RepeatedSum
{
    private const int LeastTimes = 8;

    /// <summary>Both numbers must be 0 or more.</summary>
    public static double Add(double sum, double term, long times)
    {
        if (times >= LeastTimes)
        {
            // Between two powers of two, doubles are evenly spaced. So every addition after the first, which may break
            // a tie in rounding, moves the sum by the same step.
            double first = sum + term;
            double step = first + term - first;
            double last = first + (step * (times - 1));
            if (Math.ILogB(last + term) == Math.ILogB(sum))
            {
                return last;
            }
        }

        for (; times > 0; times--)
        {
            sum += term;
        }

        return sum;
    }
}
