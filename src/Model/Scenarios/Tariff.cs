namespace D2DActors.Model.Scenarios;

/// <summary>What each thing on the air costs under <c>control.cost: radio</c>, in channel uses.</summary>
internal sealed class Tariff(Radio radio, Control control, int bitsPerValue)
{
    /// <summary>Bandwidth × duration. Data gets what control leaves of it.</summary>
    public double Slot { get; } = radio.BandwidthMhz * radio.SlotMs * 1000;

    /// <summary>A change between listening and sending.</summary>
    public double Turnaround { get; } = control.TurnaroundUs * radio.BandwidthMhz;

    /// <summary>A tone or a contention signal of all pairs at once, on one sub-channel.</summary>
    public double Tone { get; } = control.SamplesPerTone ?? 0;

    /// <summary>A pilot of all pairs at once, each on its own link, on one sub-channel.</summary>
    public double OwnPilot => control.OwnLinkSpreading;

    /// <summary>A value between the two devices of each pair, all pairs at once.</summary>
    public double OwnValue => control.OwnLinkSpreading * Bits(bitsPerValue);

    /// <summary>τ. Whoever listened in one mini-slot must turn around to send in the next.</summary>
    public double MiniSlotShare => (Tone + Turnaround) / Slot;

    /// <summary>A rule of thumb for M: as many as fit in a quarter of a slot.</summary>
    public int AffordableMiniSlots => (int)Math.Clamp(0.25 / MiniSlotShare, 1, Limits.MaxMiniSlots);

    /// <summary>Null under the paper's costs.</summary>
    public static Tariff? Of(Scenario scenario) => scenario.Control.Cost == ControlCost.Radio
        ? new(scenario.Radio ?? new Radio(), scenario.Control, scenario.BitsPerValue)
        : null;

    /// <summary>To or from the eNB, or for other pairs to decode. They go one after another.</summary>
    public double Bits(double bits) => bits / control.BitsPerUse;
}
