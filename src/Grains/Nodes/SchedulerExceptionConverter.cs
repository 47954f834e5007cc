using D2DActors.Model.Scheduling;

namespace D2DActors.Grains.Nodes;

[GenerateSerializer]
internal readonly record struct SchedulerFailure(string Message);

/// <summary>
/// Keeps the exception's type between silos, so that the coordinator does not take it for a cluster's fault.
/// </summary>
[RegisterConverter]
internal sealed class SchedulerExceptionConverter : IConverter<SchedulerException, SchedulerFailure>
{
    public SchedulerException ConvertFromSurrogate(in SchedulerFailure surrogate) => new(surrogate.Message);

    public SchedulerFailure ConvertToSurrogate(in SchedulerException value) => new(value.Message);
}
