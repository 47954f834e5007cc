namespace D2DActors.Model.Nodes;

/// <summary>How a pair's bid reaches those that it concerns, and so how it can be missed.</summary>
internal enum Contention
{
    /// <summary>The pairs report to the eNB.</summary>
    Reports,

    /// <summary>A bid is a signal, the earlier the higher its priority, and silences the pairs that hear it.</summary>
    Race,

    /// <summary>The pairs signal at once, or exchange tones, and listen to each other.</summary>
    Signals,

    /// <summary>The pairs signal to the eNB, which answers each probe.</summary>
    Probes,
}
