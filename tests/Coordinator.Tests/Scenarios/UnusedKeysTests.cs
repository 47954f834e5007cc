using D2DActors.Inputs.Scenarios;
using D2DActors.Model.Engines;
using D2DActors.Model.Scenarios;

namespace D2DActors.Coordinator.Tests.Scenarios;

public sealed class UnusedKeysTests
{
    [Theory]
    [InlineData("centralized", "control.signal_miss")]
    [InlineData("irds", "control.report_loss control.report_delay")]
    public void A_key_without_effect_is_named_and_changes_nothing(string scheduler, string keys)
    {
        var control = new Control { ReportLoss = 0.1, ReportDelay = 2, SignalMiss = 0.1 };
        var scenario = new Scenario { Scheduler = scheduler, Warmup = 0, Slots = 2000, Control = control };
        Assert.Equal(keys.Split(' '), UnusedKeys.KeysWithoutEffect(scenario).Select(unused => unused.Key));
        Control used = scheduler == "irds" ? new Control { SignalMiss = 0.1 } : control with { SignalMiss = 0 };
        Assert.Equal(Fingerprint(scenario with { Control = used }), Fingerprint(scenario));
    }

    private static object Fingerprint(Scenario scenario) =>
        DirectEngine.Run(scenario, TestContext.Current.CancellationToken).Fingerprint;
}
