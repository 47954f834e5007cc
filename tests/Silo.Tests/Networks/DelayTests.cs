using System.Globalization;
using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Connections;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Networks;

/// <summary>
/// Prints a slot's time against the network's round trip. Every call of a slot goes to or from the eNB's silo, so its
/// link is the one that is delayed. Only the fingerprints are asserted.
/// </summary>
public sealed partial class DelayTests(ITestOutputHelper output)
{
    private const int Silos = 3;
    private const int Rounds = 5;
    private const int Slots = 4_000;

    [Fact(Explicit = true)]
    public async Task A_delay_changes_the_time_of_a_slot_and_not_the_result()
    {
        string scenario = $"--pairs 10000 --gamma 0.5 --warmup 0 --slots {Slots} --json";
        using var d2d = new D2d();
        await using TestNetwork network = await TestNetwork.CreateAsync();
        string certificates = await Certificates.MakeAsync(d2d.PathOf("certificates"));
        using NetworkCluster hosts = await NetworkCluster.StartAsync(network, Silos, certificates);
        using TestCluster loopback = await TestCluster.StartAsync(Silos, Certificates.Flags($"{certificates}/silo"));
        string loopbackFlags =
            $"{loopback.Flags} {string.Join(' ', Certificates.Flags($"{certificates}/coordinator"))}";
        Host enb = hosts.Silos[0].Host;
        await TestNetwork.AddRelayAsync("relay0", "0");
        await TestNetwork.AddRelayAsync("relay1", "LR1");
        await TestNetwork.AddRelayAsync("relay2", "1");
        Link[] links =
        [
            new("loopback", loopbackFlags, "127.0.0.1", Relay: null),
            new("bridge", hosts.Flags, enb.Address, Relay: null),
            new("relay, no added delay", hosts.Flags, enb.Address, "relay0"),
            new("relay, 1 ms one way", hosts.Flags, enb.Address, "relay1"),
            new("relay, 1 ms each way", hosts.Flags, enb.Address, "relay2"),
        ];
        string fingerprint = (await d2d.RunAsync($"run {scenario} --engine direct")).Fingerprint;

        // In turns, so that a busy spell hits all links alike. Round 0 only warms the silos up.
        for (int round = 0; round <= Rounds; round++)
        {
            foreach (Link link in round == 0 ? links[..2] : links)
            {
                await network.PlugAsync(enb, link.Relay);
                using var ping = new ChildProcess("ping", ["-i", "0.02", "-w", "300", link.Address]);
                Outcome outcome = await d2d.RunAsync($"run {scenario} {link.Flags} --min-silos {Silos}");
                Assert.Equal(fingerprint, outcome.Fingerprint);
                if (round > 0)
                {
                    link.SlotTimes.Add(
                        1e3 * outcome.Json.GetProperty("runtime").GetProperty("seconds").GetDouble() / Slots);
                    link.RoundTrips.AddRange(PingTime().Matches(ping.Output)
                        .Select(time => double.Parse(time.Value, CultureInfo.InvariantCulture)));
                }
            }
        }

        output.WriteLine($"Load average: {File.ReadAllText("/proc/loadavg")}");
        output.WriteLine("| link | median round trip, ms | ms a slot, median | least | most |");
        foreach (Link link in links)
        {
            List<double> times = link.SlotTimes;
            output.WriteLine(
                $"| {link.Name} | {Median(link.RoundTrips):0.00} | {Median(times):0.00} | {times.Min():0.00} | "
                + $"{times.Max():0.00} |");
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    [GeneratedRegex(@"(?<=time=)[\d.]+")]
    private static partial Regex PingTime();

    private sealed record Link(string Name, string Flags, string Address, string? Relay)
    {
        public List<double> SlotTimes { get; } = [];

        public List<double> RoundTrips { get; } = [];
    }
}
