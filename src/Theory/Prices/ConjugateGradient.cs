namespace D2DActors.Theory.Prices;

/// <summary>
/// Solves a Newton step from Hessian products alone; MathNet's iterative solvers need the stored matrix.
/// </summary>
internal static class ConjugateGradient
{
    private const int MaxIterations = 200;
    private const double Tolerance = 1e-4;

    /// <summary>
    /// Solves A·x = b for a positive definite A. An unknown whose <paramref name="diagonal"/> is infinite stays 0.
    /// </summary>
    public static double[] Solve(Func<double[], double[]> times, double[] diagonal, double[] right)
    {
        double[] solution = new double[right.Length], residual = [.. right];
        double[] Scaled() => [.. residual.Select((value, index) => value / diagonal[index])];

        double[] direction = Scaled();
        double size = Dot(residual, direction), goal = Tolerance * direction.Max(Math.Abs);
        for (int iteration = 0; iteration < Math.Min(MaxIterations, 2 * right.Length) && size > 0; iteration++)
        {
            double[] product = times(direction);
            double length = size / Dot(direction, product);
            if (!(length > 0 && double.IsFinite(length)))
            {
                return iteration == 0 ? direction : solution;
            }

            for (int index = 0; index < right.Length; index++)
            {
                solution[index] += length * direction[index];
                residual[index] -= length * product[index];
            }

            double[] scaled = Scaled();
            double nextSize = scaled.Max(Math.Abs) <= goal ? 0 : Dot(residual, scaled), carried = nextSize / size;
            (direction, size) = ([.. scaled.Zip(direction, (fresh, old) => fresh + (carried * old))], nextSize);
        }

        return solution;
    }

    public static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();
}
