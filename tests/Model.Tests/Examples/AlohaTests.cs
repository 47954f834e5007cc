using D2DActors.Model.Results;
using D2DActors.Model.Scenarios;

namespace D2DActors.Model.Tests.Examples;

public class AlohaTests
{
    [Fact]
    public void The_example_succeeds_as_often_as_slotted_aloha()
    {
        ExamplePlugins.Register();
        RunResult result = new Scenario { Scheduler = "aloha", Pairs = 20, Gamma = 2, Slots = 100_000 }.Run();
        Expect.Near(Math.Pow(1 - (1.0 / 20), 19), 1 - result.CollisionFraction - result.IdleFraction, 0.02);
        Expect.Near(1, result.Air.Contention, 0.02);
    }
}
