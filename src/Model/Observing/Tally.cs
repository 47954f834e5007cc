using D2DActors.Model.Results;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Observing;

/// <summary>The sums over the measured slots. Intervals come from batch means, because neighbouring slots are correlated.</summary>
internal sealed class Tally(long slots)
{
    private const int Batches = 20;
    private const int LeastBatchSlots = 5;

    private readonly double[] _sums = new double[Enum.GetValues<Sum>().Length];
    private readonly double[] _batchDelivered = new double[Batches];
    private readonly double[] _batchInterference = new double[Batches];

    /// <summary>The order is part of the checkpoint format.</summary>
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
    }

    public double Delivered => _batchDelivered.Sum();

    public Estimate SumRate => EstimateOf(_batchDelivered);

    public Estimate Interference => EstimateOf(_batchInterference);

    public double PeakInterference => this[Sum.PeakInterference];

    public double CollisionFraction => Mean(Sum.Collisions);

    public double IdleFraction => Mean(Sum.Idle);

    public AirUse Air => new(
        Mean(Sum.Uplink), Mean(Sum.Downlink), Mean(Sum.Signals), Mean(Sum.UplinkBits), Mean(Sum.DownlinkBits), Mean(Sum.Airtime), Mean(Sum.UsedAirtime), Mean(Sum.Probes));

    public WeightShare? WeightShare => this[Sum.BestWeightWhenWon] > 0
        ? new(1 - (this[Sum.WinnerWeight] / this[Sum.BestWeightWhenWon]), this[Sum.SentWeight] / this[Sum.BestWeight], (long)this[Sum.SampledSlots])
        : null;

    private ref double this[Sum sum] => ref _sums[(int)sum];

    /// <param name="measuredSlot">From 0 at the end of the warm-up.</param>
    /// <param name="outcome">How the slot went.</param>
    /// <param name="delivered">By the winner.</param>
    /// <param name="interference">Of the winner.</param>
    public void Add(long measuredSlot, in Outcome outcome, double delivered, double interference)
    {
        long batch = measuredSlot * Batches / slots;
        _batchDelivered[batch] += delivered;
        _batchInterference[batch] += interference;
        this[Sum.Collisions] += outcome.Kind == OutcomeKind.Collision ? 1 : 0;
        this[Sum.Idle] += outcome.Kind == OutcomeKind.Idle ? 1 : 0;
        this[Sum.Uplink] += outcome.Air.Uplink;
        this[Sum.UplinkBits] += outcome.Air.UplinkBits;
        this[Sum.Downlink] += outcome.Air.Downlink;
        this[Sum.DownlinkBits] += outcome.Air.DownlinkBits;
        this[Sum.Signals] += outcome.Air.Signals;
        this[Sum.Probes] += outcome.Air.Probes;
        this[Sum.Airtime] += outcome.Airtime;
        this[Sum.UsedAirtime] += outcome.Kind == OutcomeKind.Success ? outcome.Airtime : 0;
        this[Sum.PeakInterference] = Math.Max(this[Sum.PeakInterference], interference);
    }

    /// <summary>A slot in which the observer knows the best weight of all.</summary>
    public void AddWeights(in Outcome outcome, double winnerWeight, double bestWeight)
    {
        this[Sum.SampledSlots]++;
        this[Sum.BestWeight] += bestWeight;
        this[Sum.BestWeightWhenWon] += outcome.Kind == OutcomeKind.Success ? bestWeight : 0;
        this[Sum.WinnerWeight] += winnerWeight;
        this[Sum.SentWeight] += outcome.Airtime * winnerWeight;
    }

    public void Write(BinaryWriter writer) => Array.ForEach<double>([.. _sums, .. _batchDelivered, .. _batchInterference], writer.Write);

    public void Read(BinaryReader reader)
    {
        foreach (double[] sums in new[] { _sums, _batchDelivered, _batchInterference })
        {
            for (int index = 0; index < sums.Length; index++)
            {
                sums[index] = reader.ReadDouble();
            }
        }
    }

    private double Mean(Sum sum) => this[sum] / slots;

    private Estimate EstimateOf(double[] batchSums) => new(
        batchSums.Sum() / slots,
        slots < Batches * LeastBatchSlots ? null : StudentT.HalfWidth([.. batchSums.Select((sum, batch) => sum / (FirstSlotOf(batch + 1) - FirstSlotOf(batch)))]));

    private long FirstSlotOf(int batch) => ((batch * slots) + Batches - 1) / Batches;
}
