using D2DActors.Inputs.Layouts;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;

namespace D2DActors.Studies.Sweeps;

/// <summary>Whether the replications of a scenario differ, without which their spread is no measure of error.</summary>
internal static class Randomness
{
    public static bool FollowsSeed(Scenario scenario) =>
        (HasMatrices(scenario) ? ReadsDrawnInterference(scenario) : DrawsOwnLinks(scenario))
        || DrawsMap(scenario) || DrawsCross(scenario) || DrawsEvents(scenario)
        || (scenario.Weights == Weights.Fixed && !scenario.Weight.IsFixed)

        // Without a trace no gain is a sample, so a distributed scheduler's own draws are all the error there is.
        || (!IsReplayed(scenario) && !Setup.Of(scenario).Scheduler.IsCentralized);

    /// <param name="where">Words that say in how many cells; empty for all.</param>
    public static string Warning(Scenario scenario, string where)
    {
        const string Effect = "so every seed sees the same gains, and there is no interval across replications.";
        if (HasMatrices(scenario))
        {
            return $"The matrices of gains are replayed{where}, {Effect} One run that covers them gives their mean.";
        }

        return scenario.Direct.IsReplayed && scenario.Interference.IsReplayed
            ? $"Both channels are replayed from fixed rows{where}, {Effect} "
                + "Set offsets: seeded on the traces, or order: shuffle."
            : $"No gain is drawn{where}, {Effect} Add fading, or draw the layout with side_m.";
    }

    private static bool HasMatrices(Scenario scenario) => scenario.Gains?.Matrices is not null;

    private static bool IsReplayed(Scenario scenario) => scenario.Direct.IsReplayed || scenario.Interference.IsReplayed
        || scenario.Gains is { Matrices: not null, Period: > 1 };

    private static bool DrawsOwnLinks(Scenario scenario) =>
        scenario.Direct.FollowsSeed || scenario.Interference.FollowsSeed;

    /// <summary>Beside matrices g fades by default, but it moves no rate unless the eNB limits it.</summary>
    private static bool ReadsDrawnInterference(Scenario scenario) =>
        scenario.Interference.FollowsSeed && (scenario.Weights == Weights.Backlog || scenario.Nu is not null);

    private static bool DrawsCross(Scenario scenario) =>
        scenario.HasCrossGains && !HasMatrices(scenario) && Setup.Of(scenario).SendersMayShare
        && scenario.Cross.FollowsSeed;

    private static bool DrawsMap(Scenario scenario) => scenario.Layout is not null
        && (!scenario.HasPositions
            || scenario.PathLoss.ShadowingDb > 0
            || (scenario.PathLoss.Los == LineOfSight.Random && PathLossKeys.HasLineOfSight(scenario.PathLoss)));

    private static bool DrawsEvents(Scenario scenario) =>
        scenario.Traffic.HasPackets || scenario.Churn is not null || Setup.Of(scenario).LosesMessages;
}
