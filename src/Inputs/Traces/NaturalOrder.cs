using System.Text.RegularExpressions;

namespace D2DActors.Inputs.Traces;

/// <summary>Sorts labels as people do, with ue2 before ue10, and alike in every locale.</summary>
internal static partial class NaturalOrder
{
    private const int LongestNumber = 20;

    public static IComparer<string> Comparer { get; } =
        Comparer<string>.Create((one, other) => StringComparer.OrdinalIgnoreCase.Compare(Padded(one), Padded(other)));

    private static string Padded(string label) =>
        Digits().Replace(label, digits => digits.Value.PadLeft(LongestNumber, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
