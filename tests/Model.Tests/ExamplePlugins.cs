using D2DActors.Examples;
using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Tests;

/// <summary>The schedulers under examples/, one of each form.</summary>
internal static class ExamplePlugins
{
    static ExamplePlugins() =>
        Array.ForEach<Scheduler>([new Aloha(), new MyScheduler(), new ItLinq()], SchedulerCatalog.Register);

    /// <summary>The catalog takes a name once, so the static constructor does the work.</summary>
    public static void Register()
    {
    }
}
