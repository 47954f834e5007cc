using System.Globalization;
using D2DActors.Grains.Copying;

namespace D2DActors.Hosting.Membership;

/// <summary>
/// What a silo writes as its name in the membership table. A coordinator reads it there, before it connects,
/// because across versions or with TLS on one side only, a connection fails without saying why.
/// </summary>
internal sealed record SiloLabel(string Build, bool UsesTls)
{
    /// <summary>Tells a coordinator how long the silos may take to vote a dead one out.</summary>
    public TimeSpan ProbeTimeout { get; init; }

    public static SiloLabel OfThisBuild(bool usesTls) => new(BuildStamp.Current, usesTls);

    public static SiloLabel Parse(string? name)
    {
        if (name?.Split(' ') is not ["d2d-silo", var build, var security, .. var rest])
        {
            return new SiloLabel("unknown", UsesTls: false);
        }

        _ = int.TryParse(rest.ElementAtOrDefault(1), CultureInfo.InvariantCulture, out int probeSeconds);
        return new SiloLabel(build, security == "tls") { ProbeTimeout = TimeSpan.FromSeconds(probeSeconds) };
    }

    /// <summary>Unique, or Orleans would take every new silo for an old one that has moved.</summary>
    public string NewName() =>
        $"d2d-silo {Build} {(UsesTls ? "tls" : "plain")} {Guid.NewGuid():N} {ProbeTimeout.TotalSeconds:0}";

    /// <summary>Why a coordinator with this label cannot use the silo, or null if it can.</summary>
    public string? ObjectionTo(SiloLabel silo, string siloName) => silo switch
    {
        _ when silo.Build != Build =>
            $"Silo {siloName} is version {silo.Build}, but this d2d is version {Build}. "
            + "The part after + changes with the model's sources. "
            + "Build d2d and d2d-silo from the same sources, and restart the silos.",
        { UsesTls: true } when !UsesTls =>
            $"Silo {siloName} accepts only clients with a trusted certificate. "
            + "Give --tls-cert, --tls-key and --tls-ca.",
        { UsesTls: false } when UsesTls =>
            $"Silo {siloName} does not use TLS, but this d2d was given a certificate. "
            + "Give the TLS flags to both or to neither.",
        _ => null,
    };
}
