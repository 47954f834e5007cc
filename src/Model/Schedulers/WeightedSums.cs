using System.Numerics;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// A matrix times a vector, with vector instructions. Each sum takes its terms in the order of the rows, so the result
/// is the same to the bit on a processor with any width of vector, or with none.
/// </summary>
internal static class WeightedSums
{
    /// <summary>Sets sums[i] to Σ weights[row]·matrix[row, i], for a square matrix stored row by row.</summary>
    public static void OfRows(double[] matrix, double[] weights, double[] sums)
    {
        int size = weights.Length, width = Vector<double>.Count, column = 0;

        // Four independent sums at a time keep the adder busy.
        for (; column + (4 * width) <= size; column += 4 * width)
        {
            Vector<double> first = default, second = default, third = default, fourth = default;
            for (int row = 0, start = column; row < size; row++, start += size)
            {
                ReadOnlySpan<double> part = matrix.AsSpan(start, 4 * width);
                var weight = new Vector<double>(weights[row]);
                first += weight * new Vector<double>(part);
                second += weight * new Vector<double>(part[width..]);
                third += weight * new Vector<double>(part[(2 * width)..]);
                fourth += weight * new Vector<double>(part[(3 * width)..]);
            }

            first.CopyTo(sums, column);
            second.CopyTo(sums, column + width);
            third.CopyTo(sums, column + (2 * width));
            fourth.CopyTo(sums, column + (3 * width));
        }

        for (; column < size; column++)
        {
            double sum = 0;
            for (int row = 0; row < size; row++)
            {
                sum += weights[row] * matrix[(row * size) + column];
            }

            sums[column] = sum;
        }
    }
}
