using System.Diagnostics;
using D2DActors.Grains.Telemetry;
using D2DActors.Model.Engines;
using D2DActors.Reports.Results;
using D2DActors.Studies.Checkpoints;

namespace D2DActors.Studies.Engines;

/// <summary>Adds up what a run costs, over all its sets of nodes and all the processes that carried it on.</summary>
/// <param name="earlier">The cost up to the checkpoint that this process starts from.</param>
internal sealed class RunMeter(RunCost earlier, bool isResumed)
{
    private readonly Stopwatch _clock = new();
    private RunCost _cost = earlier with { Resumes = earlier.Resumes + (isResumed ? 1 : 0) };

    /// <summary>In this process, since the first set of nodes was ready.</summary>
    public TimeSpan Elapsed => _clock.Elapsed;

    public void Start() => _clock.Start();

    /// <summary>Keeps the calls of nodes that are being dropped.</summary>
    public void Retire(EmulationCost nodes) => _cost = Plus(nodes);

    public void AddCheckpoint(TimeSpan duration)
    {
        _cost = _cost with
        {
            Checkpoints = _cost.Checkpoints + 1,
            CheckpointSeconds = _cost.CheckpointSeconds + duration.TotalSeconds,
        };
        Instruments.CheckpointSeconds.Record(duration.TotalSeconds);
    }

    public void AddRecovery()
    {
        _cost = _cost with { Recoveries = _cost.Recoveries + 1 };
        Instruments.Recoveries.Add(1);
    }

    /// <summary>Everything so far, with the nodes that are still running.</summary>
    public RunCost Total(EmulationCost nodes) => Plus(nodes) with { Seconds = _cost.Seconds + Elapsed.TotalSeconds };

    public RuntimeSummary Summarize(string engine, EmulationCost nodes, double pairSlots)
    {
        RunCost total = Total(nodes);
        return new RuntimeSummary(
            engine,
            nodes.Silos,
            total.GrainCalls,
            total.CrossSiloCalls,
            total.Seconds,
            total.Seconds > 0 ? pairSlots / total.Seconds : 0,
            total.Recoveries, nodes.Window, total.Checkpoints, total.CheckpointSeconds, total.Resumes)
        {
            Build = Builds.Current,
        };
    }

    private RunCost Plus(EmulationCost nodes) =>
        _cost with
        {
            GrainCalls = _cost.GrainCalls + nodes.GrainCalls,
            CrossSiloCalls = _cost.CrossSiloCalls + nodes.CrossSiloCalls,
        };
}
