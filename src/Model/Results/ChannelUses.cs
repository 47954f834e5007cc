namespace D2DActors.Model.Results;

/// <summary>Where the channel uses of a slot go under <c>control.cost: radio</c>.</summary>
/// <param name="Pilots">From which gains are measured.</param>
/// <param name="Reports">Values to the eNB, and those by which the pairs sort themselves.</param>
/// <param name="Grants">All that the eNB sends: Z, grants and answers.</param>
/// <param name="Tones">Tones and contention signals.</param>
/// <param name="OwnExchange">Values between the two devices of a pair.</param>
/// <param name="Turnarounds">Changes between listening and sending.</param>
/// <param name="Data">What is left, used or not.</param>
public readonly record struct ChannelUses(
    double Pilots = 0,
    double Reports = 0,
    double Grants = 0,
    double Tones = 0,
    double OwnExchange = 0,
    double Turnarounds = 0,
    double Data = 0)
{
    /// <summary>All but data.</summary>
    public double Control => Pilots + Reports + Grants + Tones + OwnExchange + Turnarounds;

    internal ChannelUses Plus(in ChannelUses other, double times = 1) => new(
        Pilots + (times * other.Pilots),
        Reports + (times * other.Reports),
        Grants + (times * other.Grants),
        Tones + (times * other.Tones),
        OwnExchange + (times * other.OwnExchange),
        Turnarounds + (times * other.Turnarounds),
        Data + (times * other.Data));
}
