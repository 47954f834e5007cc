using D2DActors.Model.Channels;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Nodes;

/// <summary>When one pair is on. Its periods follow from the seed alone, so a checkpoint need not hold them.</summary>
internal sealed class Presence
{
    private readonly Churn? _churn;
    private readonly DrawStream _draws;
    private readonly long _leaves;
    private long _periods;

    public Presence(Scenario scenario, int pair)
    {
        Device? device = scenario.DeviceOf(pair);
        _draws = new DrawStream(scenario.Seed, pair, Purpose.Churn);
        _leaves = device?.Leaves ?? long.MaxValue;

        // A device's own slots replace the random periods.
        _churn = device is { HasOwnSlots: true } ? null : scenario.Churn;
        if (_churn is null)
        {
            IsOn = device?.Joins is null or 0;
            Until = IsOn ? _leaves : device!.Joins!.Value;
        }
        else
        {
            IsOn = _draws.Uniform(_periods++) < _churn.MeanOnSlots / (_churn.MeanOnSlots + _churn.MeanOffSlots);
            Until = DrawLength(_churn);
        }
    }

    public bool IsOn { get; private set; }

    /// <summary>The first slot of this period.</summary>
    public long Since { get; private set; }

    /// <summary>The first slot of the next period.</summary>
    public long Until { get; private set; }

    /// <summary>Moves on to the period that holds the slot.</summary>
    public void AdvanceTo(long slot)
    {
        while (Until <= slot)
        {
            (IsOn, Since) = (!IsOn, Until);
            Until = _churn is not null ? Since + DrawLength(_churn)
                : IsOn ? _leaves
                : long.MaxValue;
        }
    }

    /// <summary>Geometric, and at least 1.</summary>
    private long DrawLength(Churn churn)
    {
        double mean = IsOn ? churn.MeanOnSlots : churn.MeanOffSlots;
        return 1 + (long)(Math.Log(_draws.Uniform(_periods++)) / Math.Log(1 - (1 / mean)));
    }
}
