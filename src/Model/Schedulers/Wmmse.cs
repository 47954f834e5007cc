using D2DActors.Model.Nodes;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Schedulers;

/// <summary>WMMSE, after Shi, Razaviyayn, Luo and He: from full power, steps that each raise the worth.</summary>
internal sealed class Wmmse : AllocationScheduler
{
    public override string Name => "wmmse";

    public override IReadOnlyList<SchedulerOption> Options => [PowerOption.OnlyContinuous, PowerIteration.Iterations];

    public override IEnumerable<Assignment> Allocate(LinkReports reports, Protocol protocol) =>
        PowerIteration.Powers(reports, protocol, protocol.Gap);
}
