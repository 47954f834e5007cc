using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>The sums over the measured slots.</summary>
internal sealed class Tally(Scenario scenario)
{
    /// <summary>How many of the sums a checkpoint of format 1 has.</summary>
    private const int FirstSums = (int)Sum.SentWeight + 1;

    private readonly double[] _sums = new double[Enum.GetValues<Sum>().Length];
    private readonly BatchMeans _delivered = new(scenario);
    private readonly BatchMeans _interference = new(scenario);
    private readonly Tariff? _tariff = Tariff.Of(scenario);

    /// <summary>The order is part of the checkpoint format: add to the end.</summary>
    private enum Sum
    {
        Collisions,
        Idle,
        Uplink,
        UplinkBits,
        Downlink,
        DownlinkBits,
        Signals,
        Probes,
        Airtime,
        UsedAirtime,
        PeakInterference,
        SampledSlots,
        BestWeight,
        BestWeightWhenWon,
        WinnerWeight,
        SentWeight,
        PricedSlots,
        PriceOfSlack,
        DataCollisions,
        UnusedGrants,
        PairsOff,
        PilotUses,
        ReportUses,
        GrantUses,
        ToneUses,
        OwnExchangeUses,
        TurnaroundUses,
        AskedUses,
        CutTones,
    }

    public double Delivered => _delivered.Total;

    public Estimate SumRate => _delivered.Estimate();

    public Estimate Interference => _interference.Estimate();

    public double PeakInterference => this[Sum.PeakInterference];

    public double CollisionFraction => Mean(Sum.Collisions);

    public double IdleFraction => Mean(Sum.Idle);

    public double DataCollisionFraction => Mean(Sum.DataCollisions);

    public double UnusedGrantFraction => Mean(Sum.UnusedGrants);

    public double MeanPairsOff => Mean(Sum.PairsOff);

    /// <summary>The share of slots in which Z was above 0.</summary>
    public double PricedFraction => Mean(Sum.PricedSlots);

    /// <summary>The mean of Z·(γ − interference).</summary>
    public double PriceOfSlack => Mean(Sum.PriceOfSlack);

    public AirUse Air => new(
        Mean(Sum.Uplink),
        Mean(Sum.Downlink),
        Mean(Sum.Signals),
        Mean(Sum.UplinkBits),
        Mean(Sum.DownlinkBits),
        Mean(Sum.Airtime),
        Mean(Sum.UsedAirtime),
        Mean(Sum.Probes));

    public ChannelUses? ChannelUses => _tariff is null ? null : new(
        Mean(Sum.PilotUses),
        Mean(Sum.ReportUses),
        Mean(Sum.GrantUses),
        Mean(Sum.ToneUses),
        Mean(Sum.OwnExchangeUses),
        Mean(Sum.TurnaroundUses),
        Mean(Sum.Airtime) * _tariff.Slot);

    /// <summary>The channel uses that control asked for, whether or not a slot has so many.</summary>
    public double AskedUses => Mean(Sum.AskedUses);

    /// <summary>The share of slots in which a tone was cut down to the power of data.</summary>
    public double CutToneFraction => Mean(Sum.CutTones);

    public WeightShare? WeightShare => this[Sum.BestWeightWhenWon] > 0
        ? new WeightShare(
            Beta: 1 - (this[Sum.WinnerWeight] / this[Sum.BestWeightWhenWon]),
            Share: this[Sum.SentWeight] / this[Sum.BestWeight],
            Slots: (long)this[Sum.SampledSlots])
        : null;

    private ref double this[Sum sum] => ref _sums[(int)sum];

    /// <param name="measuredSlot">From 0 at the end of the warm-up.</param>
    /// <param name="slot">How it went.</param>
    public void Add(long measuredSlot, in EndedSlot slot)
    {
        ref readonly Outcome outcome = ref slot.Outcome;
        _delivered.Add(measuredSlot, slot.Delivered);
        _interference.Add(measuredSlot, slot.Interference);
        this[Sum.Collisions] += outcome.Kind == OutcomeKind.Collision ? 1 : 0;
        this[Sum.Idle] += outcome.Kind == OutcomeKind.Idle ? 1 : 0;
        this[Sum.DataCollisions] += outcome.Kind == OutcomeKind.DataCollision ? 1 : 0;
        this[Sum.UnusedGrants] += outcome.Kind == OutcomeKind.UnusedGrant ? 1 : 0;
        this[Sum.PairsOff] += slot.PairsOff;
        this[Sum.Uplink] += outcome.Air.Uplink;
        this[Sum.UplinkBits] += outcome.Air.UplinkBits;
        this[Sum.Downlink] += outcome.Air.Downlink;
        this[Sum.DownlinkBits] += outcome.Air.DownlinkBits;
        this[Sum.Signals] += outcome.Air.Signals;
        this[Sum.Probes] += outcome.Air.Probes;
        this[Sum.Airtime] += outcome.Airtime;
        this[Sum.UsedAirtime] += outcome.Kind == OutcomeKind.Success ? outcome.Airtime : 0;
        this[Sum.PeakInterference] = Math.Max(this[Sum.PeakInterference], slot.Interference);
        this[Sum.PricedSlots] += slot.Price > 0 ? 1 : 0;
        this[Sum.PriceOfSlack] += slot.Price * (scenario.Gamma - slot.Interference);
        if (outcome.HasCutTones)
        {
            this[Sum.CutTones]++;
        }

        if (_tariff is not null)
        {
            AddUses(slot.ControlUses, _tariff);
        }
    }

    /// <summary>A slot in which the observer knows the best weight of all.</summary>
    public void AddWeights(in EndedSlot slot, double bestWeight)
    {
        bool isWon = slot.Outcome.Winner != Outcome.Nobody;
        double winnerWeight = isWon ? slot.Transmissions[0].Weight : 0;
        this[Sum.SampledSlots]++;
        this[Sum.BestWeight] += bestWeight;
        this[Sum.BestWeightWhenWon] += isWon ? bestWeight : 0;
        this[Sum.WinnerWeight] += winnerWeight;
        this[Sum.SentWeight] += slot.Outcome.Airtime * winnerWeight;
    }

    public void Write(BinaryWriter writer)
    {
        Array.ForEach(_sums[..FirstSums], writer.Write);
        _delivered.Write(writer);
        _interference.Write(writer);
    }

    public void Read(BinaryReader reader)
    {
        ReadSums(reader, 0, FirstSums);
        _delivered.Read(reader);
        _interference.Read(reader);
    }

    public void WriteLaterSums(BinaryWriter writer)
    {
        writer.Write(_sums.Length - FirstSums);
        Array.ForEach(_sums[FirstSums..], writer.Write);
    }

    public void ReadLaterSums(BinaryReader reader) => ReadSums(reader, FirstSums, count: reader.ReadInt32());

    private void AddUses(in ChannelUses asked, Tariff tariff)
    {
        double granted = Math.Min(1, tariff.Slot / asked.Control);
        this[Sum.PilotUses] += granted * asked.Pilots;
        this[Sum.ReportUses] += granted * asked.Reports;
        this[Sum.GrantUses] += granted * asked.Grants;
        this[Sum.ToneUses] += granted * asked.Tones;
        this[Sum.OwnExchangeUses] += granted * asked.OwnExchange;
        this[Sum.TurnaroundUses] += granted * asked.Turnarounds;
        this[Sum.AskedUses] += asked.Control;
    }

    private void ReadSums(BinaryReader reader, int first, int count)
    {
        foreach (ref double sum in _sums.AsSpan(first, count))
        {
            sum = reader.ReadDouble();
        }
    }

    private double Mean(Sum sum) => this[sum] / scenario.Slots;
}
