using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

public sealed class ItLinq : LinkScheduler
{
    private static readonly SchedulerOption<double> MarginDb = SchedulerOption.Number("margin_db", 25, -50, 100);
    private static readonly SchedulerOption<double> Eta = SchedulerOption.Number("eta", 0.7, 0, 1);

    public override string Name => "itlinq";

    public override IReadOnlyList<SchedulerOption> Options => [MarginDb, Eta];

    public override IEnumerable<int> Choose(LinkReports reports, Protocol protocol)
    {
        double margin = Math.Pow(10, protocol.Option(MarginDb) / 10);
        double eta = protocol.Option(Eta);
        List<int> admitted = [];
        IEnumerable<int> eligible = Enumerable.Range(0, reports.Count).Where(pair => reports.Weight(pair) > 0);
        foreach (int pair in eligible.OrderByDescending(reports.Weight))
        {
            // Gain(receiver, sender) is a power over the noise: the SNR within a pair, and the INR between two.
            double limit = margin * Math.Pow(reports.Gain(pair, pair), eta);
            if (admitted.All(other => reports.Gain(pair, other) <= limit && reports.Gain(other, pair) <= limit))
            {
                admitted.Add(pair);
            }
        }

        return admitted;
    }
}
