using System.Collections.Immutable;

namespace D2DActors.Reports.Optima;

/// <summary>region.json: the stability region of two pairs.</summary>
/// <param name="Format">The version of this file's layout.</param>
/// <param name="Pairs">The names of the two pairs.</param>
/// <param name="Boundary">Points [x1, x2] within γ and ν, from the x2 axis to the x1 axis.</param>
/// <param name="Unconstrained">The same without γ and ν.</param>
/// <param name="Warnings">What to check before trusting the answer.</param>
internal sealed record RegionAnswer(
    int Format, ImmutableArray<string> Pairs, ImmutableArray<double[]> Boundary, ImmutableArray<double[]> Unconstrained,
    ImmutableArray<string> Warnings)
{
    public const int CurrentFormat = 1;
    public const string FileName = "region.json";
}
