namespace D2DActors.Reports.Text;

/// <summary>The units of the model, spelled alike on every axis and in every table.</summary>
internal static class Units
{
    public const string Rate = "nats/channel use";

    public const string Mbps = "Mbit/s";

    public const string BitsPerJoule = "bit/J";

    /// <summary>A queue holds what a rate delivers in one slot.</summary>
    public const string Backlog = "nats/channel use × slots";

    /// <summary>P·g, where P is the transmit power over the noise.</summary>
    public const string Interference = "× noise power";

    public const string InterferenceQueue = "noise power × slots";
}
