using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Observing;

/// <summary>
/// A mean over the measured slots, with its 95% interval. Neighbouring slots are correlated, so the interval comes
/// from the means of long batches.
/// </summary>
internal sealed class BatchMeans(Scenario scenario)
{
    private const int Batches = 20;
    private const int LeastBatchSlots = 5;

    /// <summary>A batch spans at least this many Doppler periods, or times for which a pair stays on or off.</summary>
    private const int MemoriesPerBatch = 10;

    /// <summary>Where the network has a long memory, neighbouring batches are joined, down to five.</summary>
    private static readonly int[] JoinedBatches = [1, 2, 4];

    private readonly long _slots = scenario.Slots;
    private readonly double[] _sums = new double[Batches];

    public double Total => _sums.Sum();

    /// <summary>
    /// The slots that a run needs for an honest interval, given how long its fading and its churn last.
    /// </summary>
    public static double SlotsNeeded(Scenario scenario) => LeastBatchFor(scenario) * Batches / JoinedBatches[^1];

    /// <param name="measuredSlot">From 0 at the end of the warm-up.</param>
    /// <param name="value">Of that slot.</param>
    public void Add(long measuredSlot, double value) => _sums[measuredSlot * Batches / _slots] += value;

    public Estimate Estimate()
    {
        if (_slots < Batches * LeastBatchSlots)
        {
            return new Estimate(Total / _slots, HalfWidth: null);
        }

        int joined = JoinedBatches.FirstOrDefault(
            count => count * _slots / Batches >= LeastBatchFor(scenario), JoinedBatches[^1]);
        double[] means = [.. _sums.Chunk(joined).Select((sums, batch) =>
            sums.Sum() / (FirstSlotOf((batch + 1) * joined) - FirstSlotOf(batch * joined)))];
        return new Estimate(Total / _slots, StudentT.HalfWidth(means));
    }

    public void Write(BinaryWriter writer) => Array.ForEach(_sums, writer.Write);

    public void Read(BinaryReader reader)
    {
        foreach (ref double sum in _sums.AsSpan())
        {
            sum = reader.ReadDouble();
        }
    }

    private static double LeastBatchFor(Scenario scenario)
    {
        double churn = scenario.Churn is Churn periods
            ? 1 / ((1 / periods.MeanOnSlots) + (1 / periods.MeanOffSlots))
            : 0;
        double cross = scenario.HasCrossGains ? scenario.Cross.DopplerPeriod : 0;
        double[] memories = [churn, cross, scenario.Direct.DopplerPeriod, scenario.Interference.DopplerPeriod];
        return MemoriesPerBatch * memories.Max();
    }

    private long FirstSlotOf(int batch) => ((batch * _slots) + Batches - 1) / Batches;
}
