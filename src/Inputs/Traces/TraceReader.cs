using System.Collections.Immutable;
using System.Runtime.InteropServices;
using D2DActors.Inputs.Cells;
using D2DActors.Inputs.Detection;
using D2DActors.Inputs.Tables;

namespace D2DActors.Inputs.Traces;

/// <summary>
/// Reads what a scenario wants of a trace in one pass, keeping nothing of the file but those numbers.
/// </summary>
internal static class TraceReader
{
    public static TraceData Read(Table table, TraceSpec spec)
    {
        TableLayout layout = table.Layout;
        var filter = new RowFilter(layout, spec);
        ColumnReader? columns = spec.Rows.IsEmpty ? new ColumnReader(table, spec, filter) : null;
        Readings[] pairs = columns?.Read() ?? new RowReader(table, spec, filter).Read();
        if (spec.Unit.IsLinear)
        {
            table.CheckThousands();
        }

        if (Array.Find(pairs, readings => readings.Values.Count == 0) is Readings empty)
        {
            throw layout.Error(
                $"{empty.Title} holds no reading ({UserText.Count(empty.Skipped, "cell")} empty or missing). "
                + layout.ListColumns());
        }

        Readings[] distinct = [.. pairs.Distinct()];
        Dictionary<Readings, MeasuredLink> links =
            distinct.ToDictionary(one => one, one => new MeasuredLink(spec, one));
        string leftOut = spec.Where.IsEmpty ? "" : $", {UserText.Count(filter.LeftOut, "row")} left out by where";
        return new TraceData(
            [.. pairs.Select(readings => links[readings])],
            DigestOf(distinct),
            table.Describe() + leftOut,
            [
                .. table.Warnings(),
                .. columns?.Warnings() ?? [],
                .. columns?.Wanted.Distinct().SelectMany(column => UnitWarnings(layout, column, spec.Unit)) ?? [],
            ],
            MatrixSign.Warning(layout, spec.Unit));
    }

    /// <summary>A header can be wrong too, so the scenario's unit holds.</summary>
    private static IEnumerable<string> UnitWarnings(TableLayout layout, int column, TraceUnit unit)
    {
        string place = $"{layout.FileName}, {layout.Title(column)}";
        string[] loose = [.. layout.LooseUnits?.Cells.Select(PowerUnits.InName).OfType<string>() ?? []];
        string? stated = layout.UnitOf(column) ?? (loose.Contains(unit.Name) ? null : loose.FirstOrDefault());
        if (stated is not null && stated != unit.Name)
        {
            yield return $"{place}: the header says {stated}, but the scenario says unit: {unit.Name}. "
                + unit.AdviceFor(stated);
        }

        // A column of negative "losses" holds gains already.
        bool hasNegative = layout.Rows.Any(row => CellNumber.Parse(row.Cell(column)) is { Value: < 0 });
        if (layout.IsLoss(column) && !unit.IsLoss && !hasNegative)
        {
            yield return $"{place}: the header speaks of a loss, but the readings were taken as gains. "
                + "A loss of 60 dB is a gain of -60 dB: set loss: true.";
        }
    }

    /// <summary>Of the readings and not the gains, whose last digit may differ between platforms.</summary>
    private static string DigestOf(Readings[] links) => TableDigest.Of(hash =>
    {
        foreach (Readings readings in links)
        {
            hash.AppendData(BitConverter.GetBytes(readings.Values.Count));
            hash.AppendData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(readings.Values)));
        }
    });
}

/// <summary>A trace file as it was read.</summary>
/// <param name="Links">What the pairs take in turn.</param>
/// <param name="Layout">The encoding, delimiter and header, in words.</param>
/// <param name="MatrixWarning">Null unless the table looks like a gain matrix.</param>
internal sealed record TraceData(
    ImmutableArray<MeasuredLink> Links,
    string Digest,
    string Layout,
    ImmutableArray<string> Warnings,
    string? MatrixWarning);
