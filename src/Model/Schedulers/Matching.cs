using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// <see cref="Centralized"/> on several sub-channels: each gets at most one pair, so that the weights have the largest
/// sum. This is the Hungarian method, which places one sub-channel after the other along a shortest augmenting path.
/// </summary>
internal sealed class Matching : AllocationScheduler
{
    private const int None = -1;

    public override string Name => "centralized";

    public override bool UsesSubchannels => true;

    internal override bool ReadsCrossGains => false;

    public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol)
    {
        // A pair that is not eligible weighs 0, as do the spare columns that let a sub-channel stay unused.
        int columns = Math.Max(reports.Count, protocol.Subchannels);
        double[][] weights = [.. Enumerable.Range(0, protocol.Subchannels).Select(reports.On).Select(on =>
            Enumerable.Range(0, columns).Select(report => report < reports.Count ? on.Weight(report) : 0).ToArray())];
        return Solve(weights)
            .Select((subchannel, report) => new Assignment(report, Subchannel: subchannel))
            .Where(one => one.Subchannel != None && weights[one.Subchannel][one.Pair] > 0);
    }

    /// <param name="weights">With no more rows than columns.</param>
    /// <returns>For each column its row, or <see cref="None"/>.</returns>
    private static int[] Solve(double[][] weights)
    {
        int columns = weights[0].Length;
        int[] rowOf = [.. Enumerable.Repeat(None, columns)];
        (double[] rowPrices, double[] columnPrices) = (new double[weights.Length], new double[columns]);
        for (int newRow = 0; newRow < weights.Length; newRow++)
        {
            double[] distances = [.. Enumerable.Repeat(double.PositiveInfinity, columns)];
            (int[] before, bool[] isReached) = (new int[columns], new bool[columns]);
            int column = None;
            for (int row = newRow; row != None; row = rowOf[column])
            {
                int nearest = None;
                for (int other = 0; other < columns; other++)
                {
                    double distance = rowPrices[row] + columnPrices[other] - weights[row][other];
                    if (!isReached[other] && distance < distances[other])
                    {
                        (distances[other], before[other]) = (distance, column);
                    }

                    nearest = !isReached[other] && (nearest == None || distances[other] < distances[nearest])
                        ? other
                        : nearest;
                }

                // The prices move so that the nearest column is reached, and all edges on the way stay tight.
                double step = distances[nearest];
                rowPrices[newRow] -= step;
                for (int other = 0; other < columns; other++)
                {
                    if (isReached[other])
                    {
                        rowPrices[rowOf[other]] -= step;
                        columnPrices[other] += step;
                    }

                    distances[other] -= step;
                }

                (column, isReached[nearest]) = (nearest, true);
            }

            // A free column was reached, and each row on the path moves one column on.
            for (; column != None; column = before[column])
            {
                rowOf[column] = before[column] == None ? newRow : rowOf[before[column]];
            }
        }

        return rowOf;
    }
}
