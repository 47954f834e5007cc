using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// Visits the eligible pairs by falling weight, and keeps each that raises the worth Σ (Q·R − Z·P·g) of the set.
/// </summary>
internal sealed class Greedy : LinkScheduler
{
    public override string Name => "greedy";

    public override IEnumerable<int> Choose(LinkReports reports, Protocol protocol)
    {
        List<int> chosen = [];
        double worth = 0;

        // At every receiver: the noise, plus the chosen senders other than its own.
        double[] noise = [.. Enumerable.Repeat(1.0, reports.Count)];
        IEnumerable<int> eligible = Enumerable.Range(0, reports.Count).Where(pair => reports.Weight(pair) > 0);
        foreach (int newcomer in eligible.OrderByDescending(reports.Weight))
        {
            double worthWith = WorthOf(newcomer, noise[newcomer]);
            foreach (int pair in chosen)
            {
                worthWith += WorthOf(pair, noise[pair] + reports.Gain(pair, newcomer));
            }

            if (worthWith > worth)
            {
                worth = worthWith;
                chosen.Add(newcomer);
                for (int pair = 0; pair < noise.Length; pair++)
                {
                    noise[pair] += pair == newcomer ? 0 : reports.Gain(pair, newcomer);
                }
            }
        }

        return chosen;

        double WorthOf(int pair, double noiseAndInterference)
        {
            double sinrOverGap = reports.Gain(pair, pair) / (protocol.Gap * noiseAndInterference);
            double rate = Math.Log(1 + Math.Min(sinrOverGap, protocol.MaxSinrOverGap));
            return (reports.Backlog(pair) * rate) - (reports.InterferencePrice * reports.Interference(pair));
        }
    }
}
