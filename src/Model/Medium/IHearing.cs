using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// Which devices listen: the receivers to the other pairs' senders, or the senders to their receivers.
/// </summary>
internal enum Listeners
{
    Receivers,
    Senders,
}

/// <summary>Adds up what a run of pairs hears of the others in one mini-slot. Pairs are named by their places.</summary>
internal interface IHearing
{
    static IHearing Of(Scenario scenario, Listeners listeners, int first, int count) =>
        scenario.Layout is null ? new SharedHearing(scenario) : new MapHearing(scenario, listeners, first, count);

    /// <param name="slot">Decides the fading.</param>
    /// <param name="miniSlot">Decides which tones are missed; null for data, whose interference nobody escapes.</param>
    void Clear(long slot, int? miniSlot);

    void Add(int source, double power);

    /// <param name="listener">One of the run.</param>
    /// <param name="totalPower">Of all sources, those that are out of range and were not added too.</param>
    Tones At(int listener, double totalPower);
}
