using System.Collections.Concurrent;

namespace D2DActors.Silo.Tests.Injection;

internal enum InjectedFault
{
    /// <summary>The call fails and is never made.</summary>
    FailedCall,

    /// <summary>The call is carried out, and then fails.</summary>
    LostReply,

    /// <summary>The call is held back, so that others overtake it.</summary>
    LateCall,

    /// <summary>The caller gives up, and the call arrives afterwards, during the rollback.</summary>
    CallAfterTimeout,

    /// <summary>The grain is deactivated after the call, and so comes back blank.</summary>
    LostGrain,

    /// <summary>The newest checkpoint is cut short or has a bit flipped, and the run must then roll back.</summary>
    TornCheckpoint,

    /// <summary>The next checkpoint is written to a full disk, and the run must then be resumed.</summary>
    FullDisk,
}

/// <summary>Counts the calls to our grains in one run, method by method, and spoils those that were chosen.</summary>
internal sealed class CallFaults
{
    /// <summary>A tiny run would otherwise be one batch, with no checkpoint.</summary>
    public const int BatchSlots = 16;

    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(15);

    private readonly ConcurrentDictionary<GrainId, bool> _grainsToLose = [];
    private int _failsNextCall;

    public ConcurrentDictionary<string, int> Counts { get; } = [];

    /// <summary>What to do to the n-th call of a method, counted from 1.</summary>
    public Dictionary<(string Method, int Call), InjectedFault> Plan { get; } = [];

    /// <summary>The faults that did strike.</summary>
    public ConcurrentQueue<InjectedFault> Struck { get; } = [];

    /// <summary>Calls whose callers have given up on them.</summary>
    public ConcurrentQueue<Task> Abandoned { get; } = [];

    /// <summary>Forces a rollback.</summary>
    public void FailNextCall() => Volatile.Write(ref _failsNextCall, 1);

    public async Task OnSendAsync(IOutgoingGrainCallContext call)
    {
        if (!call.InterfaceName.StartsWith("D2DActors", StringComparison.Ordinal))
        {
            await call.Invoke();
            return;
        }

        if (call.MethodName == "AdvanceAsync" && call.Request.GetArgument(0) is int)
        {
            call.Request.SetArgument(0, BatchSlots);
        }

        switch (FaultOf(call))
        {
            case InjectedFault.FailedCall:
                throw new SiloUnavailableException("An injected fault: the call failed.");
            case InjectedFault.LostReply:
                await call.Invoke();
                throw new TimeoutException("An injected fault: the reply was lost.");
            case InjectedFault.LateCall:
                await InvokeLateAsync(call);
                return;
            case InjectedFault.CallAfterTimeout:
                Abandoned.Enqueue(InvokeLateAsync(call));
                throw new TimeoutException("An injected fault: the call timed out.");
            case InjectedFault.LostGrain:
                _grainsToLose[call.TargetId] = true;
                break;
        }

        await call.Invoke();
    }

    public Task OnReceiveAsync(IIncomingGrainCallContext call)
    {
        if (_grainsToLose.TryRemove(call.TargetId, out _))
        {
            call.TargetContext.Deactivate(
                new DeactivationReason(DeactivationReasonCode.ApplicationRequested, "Injected"));
        }

        return call.Invoke();
    }

    private static async Task InvokeLateAsync(IOutgoingGrainCallContext call)
    {
        await Task.Delay(Delay);
        await call.Invoke();
    }

    private InjectedFault? FaultOf(IOutgoingGrainCallContext call)
    {
        string method = $"{call.InterfaceName.Split('.')[^1]}.{call.MethodName}";
        if (Plan.TryGetValue((method, Counts.AddOrUpdate(method, 1, (_, count) => count + 1)), out InjectedFault fault))
        {
            Struck.Enqueue(fault);
            return fault;
        }

        return Interlocked.Exchange(ref _failsNextCall, 0) == 1 ? InjectedFault.FailedCall : null;
    }
}
