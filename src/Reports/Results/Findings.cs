using D2DActors.Inputs;
using D2DActors.Model.Results;

namespace D2DActors.Reports.Results;

/// <summary>Compares measurements, and claims no more than the intervals bear out.</summary>
internal static class Findings
{
    private const int LettersOfKind = 40;

    /// <summary>
    /// Where the interval of <paramref name="estimate"/> lies against that of <paramref name="other"/>.
    /// </summary>
    public static Standing Against(this Estimate estimate, Estimate other) =>
        (estimate.Mean - other.Mean, estimate.HalfWidth + other.HalfWidth) switch
        {
            (double lead, double margin) when lead > margin => Standing.Above,
            (double lead, double margin) when lead < -margin => Standing.Below,
            _ => Standing.Undecided,
        };

    /// <summary>Messages of one kind differ only in their figures, so this tells the kinds apart.</summary>
    public static string WithoutFigures(string message) => string.Concat(message.Where(char.IsLetter));

    /// <summary>Warnings of one kind begin alike, but may end with different advice.</summary>
    public static string KindOf(string warning) => string.Concat(WithoutFigures(warning).Take(LettersOfKind));

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string Listed(IEnumerable<string> items) => UserText.Listed(items);
}

internal enum Standing
{
    Below,

    /// <summary>The intervals overlap, or a run was too short to have one.</summary>
    Undecided,
    Above,
}
