using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Theory;

/// <summary>
/// The network that theory solves: one sender a slot at full power on the whole band, flow control on sources that
/// always have data, and control messages that all arrive at once. This says how a scenario differs from it.
/// </summary>
internal static class IdealNetwork
{
    /// <summary>
    /// False where the optimum is no upper bound on a run, or is that of other rates, so that a share of it would mean
    /// nothing. Matrices tie the pairs' gains to each other, and theory draws them apart.
    /// </summary>
    public static bool Bounds(Scenario scenario) =>
        scenario is { Subchannels: 1, Gains: null or { Matrices: null }, Radio: null or { MaxSinrDb: null } }
        && Setup.Of(scenario) is { HasQueues: true } setup && (setup.Gains.SendersCollide || !setup.SendersMayOverlap);

    /// <summary>What the scenario has under its scheduler, and theory leaves out. Each follows "without".</summary>
    public static IEnumerable<string> Omissions(Scenario scenario)
    {
        var setup = Setup.Of(scenario);
        (bool Holds, string Name)[] omissions =
        [
            (setup.LosesMessages, "lost messages"),
            (setup.ReportDelay > 0 || setup.MeasuresEvery > 1, "late reports"),
            (scenario.Control.IsQuantized, "quantisation"),
            (scenario.Traffic.HasPackets, "packet traffic"),
            (scenario.HasChurn, "churn"),
            (scenario.Weights == Weights.Equal, "equal weights"),
            (scenario.Weights == Weights.Fixed, "fixed weights"),
            (scenario.Subchannels > 1, "sub-channels"),
            (scenario.Radio?.MaxSinrDb is not null, "a highest SINR"),
        ];
        return omissions.Where(omission => omission.Holds).Select(omission => omission.Name);
    }
}
