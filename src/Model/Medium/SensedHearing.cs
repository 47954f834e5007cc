using D2DActors.Model.Scheduling;

namespace D2DActors.Model.Medium;

/// <summary>Carrier sensing: a pair counts the signals that reach it. Here a pair's place is its index.</summary>
/// <param name="sensedBy">For each pair, the others that its signal reaches.</param>
internal sealed class SensedHearing(int[][] sensedBy) : Hearing
{
    private readonly int[] _signals = new int[sensedBy.Length];

    public override Tones At(int listener) => new(_signals[listener], Math.Min(1, _signals[listener]));

    protected override void Clear(long slot, int? miniSlot) => Array.Clear(_signals);

    public override void Add(Tone tone) => Array.ForEach(sensedBy[tone.Place], listener => _signals[listener]++);
}
