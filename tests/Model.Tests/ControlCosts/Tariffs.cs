using D2DActors.Model.Scenarios;
using D2DActors.Model.Tests.RealPlaces;

namespace D2DActors.Model.Tests.ControlCosts;

/// <summary>Scenarios under the tariff. A slot has 5,000 channel uses, a turnaround 65 and a value 6.</summary>
internal static class Tariffs
{
    public const double Walking = 0.00667;

    public static Scenario Square { get; } = Benchmark.UnderFlowControl.OnSquare50() with { Gamma = 316_228 };

    public static Scenario Paper { get; } = new Scenario { Radio = new Radio(), Gamma = 0.5 }.Paying();

    public static Scenario Paying(this Scenario scenario) =>
        scenario.With(control => control with { Cost = ControlCost.Radio }) with { BitsPerValue = 6 };

    public static Scenario With(this Scenario scenario, Func<Control, Control> change) =>
        scenario with { Control = change(scenario.Control) };

    public static Scenario ReportingEvery(this Scenario scenario, int slots) =>
        scenario.With(control => control with { ReportEvery = slots });

    public static Scenario Moving(this Scenario scenario, double doppler) => scenario with
    {
        Direct = (FadingChannel)scenario.Direct with { Doppler = doppler },
        Interference = (FadingChannel)scenario.Interference with { Doppler = doppler },
        Cross = (FadingChannel)scenario.Cross with { Doppler = doppler },
    };

    public static Scenario Briefly(this Scenario scenario, int slots = 20) =>
        scenario with { Warmup = 0, Slots = slots };
}
