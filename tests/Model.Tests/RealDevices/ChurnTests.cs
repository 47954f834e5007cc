using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.RealDevices;

/// <summary>Pairs that come and go.</summary>
public class ChurnTests
{
    /// <summary>
    /// Nats come in at 1 a slot and leave at ln 2, so at the start of a stay's slot t the queue holds t − (t − 1)·ln 2.
    /// </summary>
    [Fact]
    public void Data_that_is_dropped_counts_in_the_mean_delay_only_while_it_waited()
    {
        Scenario visitor = PacketTests.Lone with
        {
            Warmup = 0,
            Slots = 1000,
            V = 1e6,
            MaxAdmission = 1,
            Traffic = new Traffic(),
            Devices = [new("visitor") { Leaves = 100 }],
        };
        double waited = Enumerable.Range(1, 99).Sum(slot => slot - ((slot - 1) * Math.Log(2)));
        Expect.Near(waited / 100, visitor.Run().MeanDelaySlots!.Value, 1e-9);

        var churn = new Churn { MeanOnSlots = 100, MeanOffSlots = 100 };
        Assert.InRange(new Scenario { Pairs = 20, Churn = churn }.Run().MeanDelaySlots!.Value, 50, 100);
    }

    [Fact]
    public void Half_of_twenty_pairs_on_gives_the_mean_rate_over_their_number()
    {
        RunResult result =
            new Scenario { Pairs = 20, Gamma = 2, Warmup = 0, Slots = 1_000_000, Churn = new Churn() }.Run();
        Expect.Near(1.854, result.SumRate.Mean, 0.02);
        Assert.Equal(result.MeanActivePairs, result.Air.Uplink, 1e-9);
        Assert.Equal(10, result.MeanActivePairs, 1.0);
    }

    [Fact]
    public void A_device_is_on_from_its_joining_until_its_leaving()
    {
        Scenario scenario = PacketTests.Lone with
        {
            Scheduler = "irds",
            Warmup = 0,
            Slots = 1000,
            Traffic = new Traffic(),
            Devices = [new Device("visitor") { Joins = 100, Leaves = 400 }],
        };
        RunResult result = scenario.Run();
        Assert.Equal(0.3, result.MeanActivePairs, 1e-12);
        Assert.InRange(result.Pairs[0].Wins, 295, 300);
        Assert.Equal(result.AdmittedRate, result.SumRate.Mean + result.DroppedRate, 1e-12);

        // Z, and the number of pairs that are on.
        Assert.Equal(32, result.Air.DownlinkBits);
    }
}
