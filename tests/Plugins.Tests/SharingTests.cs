using System.Reflection;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Studies.Trials;

namespace D2DActors.Plugins.Tests;

/// <summary>Plug-ins whose pairs know more than the air tells them. Each is repeatable within one process.</summary>
public sealed class SharingTests : IDisposable
{
    private const string Usings = """
        using System.Runtime.CompilerServices;
        using D2DActors.Model.Nodes;
        using D2DActors.Model.Scheduling;

        """;

    private const string ByProtocol = "readonly ConditionalWeakTable<Protocol, double[]> _all = new();";
    private const string OfProtocol = "_all.GetValue(protocol, _ => new double[protocol.Pairs])";

    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Theory]
    [InlineData("genie-own-table", ByProtocol, OfProtocol)]
    [InlineData("genie-static-table", $"static {ByProtocol}", OfProtocol)]
    [InlineData("genie-own-array", "readonly double[] _all = new double[40];", "_all")]
    [InlineData("genie-static-array", "static readonly double[] _all = new double[40];", "_all")]
    public Task Agents_that_share_are_caught(string name, string field, string table) => AssertCaughtAsync($$"""
        public sealed class Genie : MessageScheduler
        {
            {{field}}
            public override string Name => "{{name}}";
            public override int Rounds(Protocol protocol) => 1;
            public override (string, string)? Objection(D2DActors.Model.Scenarios.Scenario scenario) =>
                scenario.Churn is null ? null : ("churn", "A pair that is off would leave its weight behind.");
            public override PairAgent CreateAgent(Protocol protocol) => new Agent({{table}});
            sealed class Agent(double[] weights) : PairAgent
            {
                public override double Begin(Pair pair) { weights[pair.Index] = pair.Weight; return 0; }
                public override double Decide(Pair pair, int round, Tones atReceiver, Tones atSender) =>
                    pair.IsEligible && pair.Weight == weights[..pair.Protocol.Pairs].Max() ? 1 : 0;
            }
        }
        """);

    [Fact]
    public Task Weights_that_reach_Resolve_outside_the_bids_are_caught() => AssertCaughtAsync($$"""
        public sealed class Whisper : Scheduler
        {
            static {{ByProtocol}}
            static double[] Weights(Protocol protocol) => {{OfProtocol}};
            public override string Name => "whisper";
            public override Bid Bid(Pair pair, in Broadcast broadcast)
            {
                Weights(pair.Protocol)[pair.Index] = pair.Weight;
                return new Bid(pair.Index, Priority: 1);
            }
            public override Outcome Resolve(Bids bids, in Broadcast broadcast, Protocol protocol) => Outcome.OfSignals(
                [.. bids.AtLeast(1).OrderByDescending(bid => Weights(protocol)[bid.Pair]).Take(1)], 1, default);
        }
        """);

    [Fact]
    public Task A_seed_that_is_kept_from_Objection_is_caught() => AssertCaughtAsync("""
        public sealed class Seer : LinkScheduler
        {
            D2DActors.Model.Scenarios.Scenario? _scenario;
            public override string Name => "seer";
            public override (string, string)? Objection(D2DActors.Model.Scenarios.Scenario scenario)
            {
                _scenario = scenario;
                return null;
            }
            public override IEnumerable<int> Choose(LinkReports reports, Protocol protocol) =>
                Enumerable.Range(0, reports.Count).Take(_scenario!.Seed > 0 ? 2 : 1);
        }
        """);

    [Fact]
    public async Task A_shared_table_and_a_cache_that_tell_nothing_pass()
    {
        _d2d.Write("Tables.cs", Sources.Countdown(
            "tables",
            "private double _meanWeight;",
            """
            private double _meanWeight;
            private static readonly double[] Scales = [1, 2, 3];
            private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, double> Cache = [];
            """,
            "(pair.Weight + _meanWeight)",
            "(pair.Weight + _meanWeight * Scales[pair.Index % 3] * Cache.GetOrAdd(pair.Index, n => n + 1))"));

        Assert.Empty((await _d2d.RunAsync("check --plugin Tables.cs")).Succeeded().Error);
    }

    /// <summary>A member that the copies do not pass on would raise a false alarm for a plug-in that has it.</summary>
    [Fact]
    public void The_copies_pass_on_all_that_can_change_a_run()
    {
        string[] changeNoRun = ["get_NeedsLayout", "get_CollisionAdvice", "Objection"];
        Type[] forms =
            [.. typeof(SchedulerApart).GetNestedTypes(BindingFlags.NonPublic).Where(type => type.Name[0] != '<')];

        Assert.Equal(4, forms.Length);
        Assert.Empty(
            from form in forms
            from method in form.GetMethods()
            where method is { IsVirtual: true, IsFinal: false } && !changeNoRun.Contains(method.Name)
            where method.DeclaringType != form && method.DeclaringType != typeof(object)
            select $"{form.Name}.{method.Name}");
    }

    private async Task AssertCaughtAsync(string source)
    {
        _d2d.Write("Faulty.cs", Usings + source);

        Outcome outcome = (await _d2d.RunAsync("check --plugin Faulty.cs")).Exited(1, "shares state", "on the air");

        Assert.Contains("FAILED     shares nothing between its pairs", outcome.Out, StringComparison.Ordinal);
    }
}
