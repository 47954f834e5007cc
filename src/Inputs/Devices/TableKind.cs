using System.Collections.Immutable;
using D2DActors.Inputs.Cells;

namespace D2DActors.Inputs.Devices;

/// <summary>The two tables that list pairs: that of <c>devices</c>, and that of a layout.</summary>
/// <param name="Section">The scenario key that names the table.</param>
/// <param name="Keys">The columns that it may have.</param>
/// <param name="MainKeys">The columns of a table without a header. A near miss of one of these is an error.</param>
/// <param name="UnitAdvice">For a column whose name is such a near miss.</param>
internal sealed record TableKind(
    string Section, ImmutableArray<string> Keys, ImmutableArray<string> MainKeys, string UnitAdvice)
{
    public static TableKind Devices { get; } = new(
        "devices",
        DeviceList.Keys,
        ["name", .. DeviceList.MeanKeys, "weight"],
        "Means are linear, so keep (dB) after the name of a column of decibels.");

    public static TableKind Positions { get; } = new(
        "layout",
        [.. Coordinates.Keys, .. DeviceList.Keys.Except(DeviceList.MeanKeys)],
        Coordinates.Keys,
        "Positions must be in metres.");

    public bool HasPositions => Keys.Contains(Coordinates.Keys[0]);

    /// <summary>The key that a header's cell such as "Direct mean (dB)" or "Tx X [m]" names.</summary>
    public string KeyIn(string name) =>
        (HasPositions ? Coordinates.KeyIn(name) : null) ?? UserText.AsKey(PowerUnits.RemoveFromName(name));
}
