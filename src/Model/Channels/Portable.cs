namespace D2DActors.Model.Channels;

internal static class Portable
{
    /// <summary><see cref="double.Lerp"/>, but rounded on every processor as it is on those with FMA.</summary>
    public static double Lerp(double from, double to, double share) =>
        Math.FusedMultiplyAdd(from, 1 - share, to * share);
}
