using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>
/// FPLinQ, Shen and Yu's fractional programming. Each pair's choice is relaxed to a share x from 0 to 1, which is
/// improved step by step. The pairs with x above a quarter send, or with continuous power each sends at its share.
/// It is a heuristic, and leaves out the gap Γ.
/// </summary>
internal sealed class FpLinq : AllocationScheduler
{
    private const double LeastShareToSend = 0.25;

    public override string Name => "fplinq";

    public override IReadOnlyList<SchedulerOption> Options => [PowerIteration.Iterations, PowerOption.Either];

    public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol)
    {
        if (protocol.HasContinuousPower)
        {
            return PowerIteration.Powers(reports, protocol, gap: 1);
        }

        using var iteration =
            new PowerIteration(reports, gap: 1, interference => protocol.IsWithinNu(interference) ? 1 : 0);
        double[] shares = iteration.Run(protocol.Option(PowerIteration.Iterations));
        return Enumerable.Range(0, reports.Count).Where(pair => shares[pair] > LeastShareToSend).Select(
            pair => new Assignment(pair));
    }
}
