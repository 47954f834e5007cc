namespace D2DActors.Model.Scheduling;

/// <summary>How a slot's contention ended.</summary>
public enum OutcomeKind
{
    Idle,
    Success,
    Collision,
}
