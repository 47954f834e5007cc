using D2DActors.Model.Nodes;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Observing;

/// <summary>The SINR of every measured transmission, in steps of a quarter of a dB.</summary>
internal sealed class SinrCounts(Protocol protocol)
{
    private const double StepDb = 0.25;

    /// <summary>A lower SINR counts as this.</summary>
    private const double LowestDb = -100;

    private Histogram _counts = new();

    public Distribution? InDb => _counts.ToDistribution(mean: null, StepDb);

    /// <param name="rate">ln(1 + SINR/Γ)/K.</param>
    public void Add(double rate)
    {
        double sinr = protocol.Gap * (Math.Exp(protocol.Subchannels * rate) - 1);
        _counts.Add((long)Math.Round(Math.Max(LowestDb, Radio.ToDb(sinr)) / StepDb));
    }

    public void Write(BinaryWriter writer) => _counts.Write(writer);

    public void Read(BinaryReader reader) => _counts = Histogram.Read(reader);
}
