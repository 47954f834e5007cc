using D2DActors.Model.Channels;
using D2DActors.Model.Engines;
using D2DActors.Model.Nodes;
using D2DActors.Model.Observing;
using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests.Nodes;

public class PairTests
{
    /// <summary>
    /// R = 2, P·g = 3, γ = 1, V = 8, Amax = 3, airtime 1 − 2 × 0.25.
    /// Slot 0: Q = 0, silent, A = 3. Slot 1: W = 6, sends 1, A = 5/3, so Q = 11/3 and Z = 2.
    /// Slot 2: W = 22/3 − 6, sends 1, A = 13/11, so Q = 127/33 and Z = 4. Slot 3: W = 254/33 − 12 &lt; 0, A = 137/127.
    /// </summary>
    [Fact]
    public async Task Four_slots_go_as_worked_out_by_hand()
    {
        IEmulation emulation = await new DirectEngine().StartAsync(new Scenario
        {
            Pairs = 1,
            Warmup = 0,
            Slots = 4,
            V = 8,
            MaxAdmission = 3,
            Power = 2,
            ReportCost = 0.25,
            Direct = new TraceChannel([new Trace([(Math.Exp(2) - 1) / 2])]),
            Interference = new TraceChannel([new Trace([1.5])]),
        });
        SlotRecord[] log = (await emulation.AdvanceAsync(4)).Log;
        RunResult result = await emulation.FinishAsync(Emulations.Cancellation);

        Assert.Equal([-1, 0, 0, -1], log.Select(slot => slot.Winner));
        Assert.Equal([0, 0, 2, 4], log.Select(slot => slot.InterferenceQueue));
        Assert.Equal(0.5, result.SumRate.Mean, 1e-12);
        Assert.Equal(1.5, result.Interference.Mean, 1e-12);
        Assert.Equal((3 + (5.0 / 3) + (13.0 / 11) + (137.0 / 127)) / 4, result.AdmittedRate, 1e-12);
        Assert.Equal((3 + (11.0 / 3) + (127.0 / 33)) / 4, result.QueueMean, 1e-12);
        Assert.Equal(Math.Log(1.5), result.Utility, 1e-12);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.5)]
    [InlineData(1.0)]
    [InlineData(3.0)]
    public void No_admission_on_a_fine_grid_beats_flow_control(double? alpha)
    {
        var utility = new Utility(1.5, alpha);
        foreach (double backlog in new[] { 0, 0.3, 7, 29, 31, 500 })
        {
            double Objective(double admitted) => (20 * utility.Of(admitted)) - (backlog * admitted);
            double chosen = new FlowControl(20, utility, maxAdmission: 4).Admit(backlog);
            Assert.InRange(chosen, 0, 4);
            Assert.InRange(
                Enumerable.Range(0, 4001).Max(step => Objective(step / 1000.0)),
                double.MinValue,
                Objective(chosen) + 1e-9);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_pair_asked_for_a_slot_that_it_does_not_expect_fails(long slot)
    {
        var pair = new Pair(Setup.Of(new Scenario()), 0);
        pair.Hear(new PairView(new Broadcast(0, 0, Outcome.Nobody, 0, default)));
        pair.Hear(new PairView(new Broadcast(1, 0, Outcome.Nobody, 0, default)));
        Assert.Throws<InvalidOperationException>(
            () => pair.Hear(new PairView(new Broadcast(slot, 0, Outcome.Nobody, 0, default))));
    }

    [Fact]
    public void The_base_station_ends_each_slot_once()
    {
        var station = new BaseStation(Setup.Of(new Scenario()));
        Assert.Equal(1.5, station.EndSlot(0, default, 2.5).InterferenceQueue);
        Assert.Throws<InvalidOperationException>(() => station.EndSlot(0, default, 2.5));
    }
}
