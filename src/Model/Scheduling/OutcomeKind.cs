namespace D2DActors.Model.Scheduling;

/// <summary>How a slot's contention ended.</summary>
public enum OutcomeKind
{
    Idle,
    Success,

    /// <summary>Contention signals collided, and nobody sent.</summary>
    Collision,

    /// <summary>Two or more pairs sent data at once, and none delivered. Only the medium gives this.</summary>
    DataCollision,

    /// <summary>The chosen pair missed its grant, had no data, or was above ν. Only the medium gives this.</summary>
    UnusedGrant,
}
