using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using D2DActors.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace D2DActors.Benchmarks.Baselines;

/// <summary>
/// The most that any lockstep engine could do: a stock silo that calls every pair once a slot, and computes nothing.
/// </summary>
internal static class EmptyCalls
{
    public const string Command = "empty-calls";

    public static async Task RunAsync(int pairs, int slots, int groupSize)
    {
        using var port = new PortReservation(IPAddress.Loopback);
        HostApplicationBuilder builder = QuietHost.CreateBuilder(null);
        builder.UseOrleans(silo => silo.UseLocalhostClustering(port.EndPoint.Port, gatewayPort: 0));
        IHost host = builder.Build();
        await host.StartAsync();
        IGrainFactory grains = host.Services.GetRequiredService<IGrainFactory>();
        (IEmptyGroupGrain Grain, int Size)[] groups =
            [.. Enumerable.Range(0, pairs).Chunk(groupSize).Select(
                members => (grains.GetGrain<IEmptyGroupGrain>(members[0]), members.Length))];

        // The first third activates the grains and warms the compiler up.
        long started = 0;
        for (int slot = -slots / 2; slot < slots; slot++)
        {
            started = slot == 0 ? Stopwatch.GetTimestamp() : started;
            await Task.WhenAll(groups.Select(group => group.Grain.CallAllAsync(group.Size)));
        }

        Console.WriteLine((double)pairs * slots / Stopwatch.GetElapsedTime(started).TotalSeconds);
    }
}

internal interface IEmptyPairGrain : IGrainWithIntegerKey
{
    ValueTask<int> AnswerAsync();
}

internal interface IEmptyGroupGrain : IGrainWithIntegerKey
{
    Task CallAllAsync(int size);
}

internal sealed class EmptyPairGrain : Grain, IEmptyPairGrain
{
    public ValueTask<int> AnswerAsync() => default;
}

internal sealed class EmptyGroupGrain : Grain, IEmptyGroupGrain
{
    private (IEmptyPairGrain Grain, ValueTask<int> Answer)[]? _calls;

    [SuppressMessage(
        "Reliability", "CA2012", Justification = "Each call is awaited once, as in the product's barriers.")]
    public async Task CallAllAsync(int size)
    {
        _calls ??= [.. Enumerable.Range((int)this.GetPrimaryKeyLong(), size).Select(
            pair => (GrainFactory.GetGrain<IEmptyPairGrain>(pair), default(ValueTask<int>)))];
        for (int member = 0; member < size; member++)
        {
            _calls[member].Answer = _calls[member].Grain.AnswerAsync();
        }

        foreach ((_, ValueTask<int> answer) in _calls)
        {
            await answer;
        }
    }
}
