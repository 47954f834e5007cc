using D2DActors.Model.Channels;
using D2DActors.Model.Nodes;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>
/// How a radio measures tones: it takes the energy of n samples, and subtracts the known noise. For a true sum x it
/// reads max(0, (1 + x)·X − 1), where X is a Gamma draw of shape n and mean 1.
/// </summary>
internal sealed class ToneDetector(Setup setup, int samples)
{
    private readonly UnitFading _gamma = UnitFading.Of(Fading.Nakagami, samples);

    /// <summary>Without gains between the pairs a tone has no SNR, and is taken to be far above the noise.</summary>
    private readonly double _noise = setup.Gains.SendersCollide ? 0 : 1;

    /// <summary>Only pairs that take turns have tones that a listener can tell apart.</summary>
    private readonly bool _tellsApart = setup.Scheduler is MessageScheduler { TakesTurns: true };

    /// <summary>Null for exact tones.</summary>
    public static ToneDetector? Of(Setup setup) =>
        setup.Protocol.ToneSamples is int samples && setup.HasRounds ? new(setup, samples) : null;

    public Tones Read(Tones truth, int listener, long slot, int miniSlot, int subchannel)
    {
        DrawStream draws = new DrawStream(setup.Scenario.Seed, listener, Purpose.ToneNoise)
            .Branch((miniSlot * setup.Protocol.Subchannels) + subchannel);
        double error = _gamma.Exceeded(draws.Uniform(slot));
        double sum = Reading(truth.Sum, error);
        return new Tones(sum, _tellsApart ? Reading(truth.Strongest, error) : sum);
    }

    /// <summary>A receiver's reading as its sender gets it. Under a tariff that is one value, the sum.</summary>
    public Tones SentBack(Tones reading)
    {
        if (setup.Tariff is null)
        {
            return reading;
        }

        double sum = setup.Quantizer!.CrossPower(reading.Sum);
        return new Tones(sum, sum);
    }

    private double Reading(double power, double error) => Math.Max(0, ((_noise + power) * error) - _noise);
}
