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

    private readonly long _slots = scenario.Slots;
    private readonly double[] _sums = new double[Batches];

    public double Total => _sums.Sum();

    /// <param name="measuredSlot">From 0 at the end of the warm-up.</param>
    /// <param name="value">Of that slot.</param>
    public void Add(long measuredSlot, double value) => _sums[measuredSlot * Batches / _slots] += value;

    public Estimate Estimate()
    {
        if (_slots < Batches * LeastBatchSlots)
        {
            return new Estimate(Total / _slots, HalfWidth: null);
        }

        double[] means = [.. _sums.Select((sum, batch) => sum / (FirstSlotOf(batch + 1) - FirstSlotOf(batch)))];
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

    private long FirstSlotOf(int batch) => ((batch * _slots) + Batches - 1) / Batches;
}
