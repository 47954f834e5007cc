using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using D2DActors.Inputs.Files;
using D2DActors.Inputs.Tables;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Traces;

/// <summary>Reads the wanted columns of a trace in one pass, keeping nothing of the file but their numbers.</summary>
internal static class TraceReader
{
    private const string Advice = "Correct it, or list it under missing if it stands for no reading.";

    public static TraceData Read(TextFile file, TraceSpec spec)
    {
        var table = new Table(file, spec.TableOptions());
        int[] wanted = spec.Columns.IsEmpty ? [OnlyColumn(table, spec)] : [.. spec.Columns.Select(column => column.In(table))];
        (int Index, List<double> Readings, ReadingRange Range)[] columns = [.. wanted.Distinct().Select(index => (index, new List<double>(), new ReadingRange()))];
        var filter = new RowFilter(table, spec);
        long rows = ReadRows(table, filter, spec, columns);
        filter.CheckKeptAny(spec);
        if (spec.IsLinear)
        {
            table.CheckThousands();
        }

        Dictionary<int, TraceColumn> read = columns.ToDictionary(column => column.Index, column => column.Readings.Count > 0
            ? new TraceColumn(spec, table.Title(column.Index), column.Readings, rows - column.Readings.Count, column.Range)
            : throw table.Error($"{table.Title(column.Index)} holds no reading ({UserText.Count(rows, "row")} empty or missing). {table.Columns()}"));
        return new TraceData(
            [.. wanted.Select(index => read[index])],
            DigestOf(columns.Select(column => column.Readings)),
            table.Describe() + (spec.Where.IsEmpty ? "" : $", {UserText.Count(filter.LeftOut, "row")} left out by where"),
            [.. table.Warnings(), .. filter.Warnings(spec), .. columns.SelectMany(column => HeaderUnitWarnings(table, column.Index, spec))]);
    }

    private static long ReadRows(Table table, RowFilter filter, TraceSpec spec, (int Index, List<double> Readings, ReadingRange Range)[] columns)
    {
        double highest = spec.IsLinear ? Limits.MaxTraceGain : (10 * Math.Log10(Limits.MaxTraceGain)) + (spec.NoiseDbm ?? 0);
        long rows = 0, total = 0;
        while (table.Read())
        {
            if (!filter.KeepsRow())
            {
                continue;
            }

            table.CheckRow();
            rows++;
            foreach ((int index, List<double> readings, ReadingRange range) in columns)
            {
                if (table.Number(index, Advice) is CellNumber number)
                {
                    if (Objection(number, spec, highest) is string objection)
                    {
                        throw table.Place.Error($"{UserText.Quote(table.Row[index])} in {table.Title(index)} {objection}");
                    }

                    readings.Add(number.Value);
                    range.Add(number.Value, table.Place.Line);
                    total++;
                }
            }

            if (total > InputLimits.TraceReadings)
            {
                throw table.Place.Error($"the trace passes the limit of {InputLimits.TraceReadings:N0} readings here. Use a part of it.");
            }
        }

        return rows;
    }

    private static string? Objection(CellNumber number, TraceSpec spec, double highest) =>
        number.Unit is not null && number.Unit != spec.Unit
            ? $"is in {number.Unit}, but the scenario says unit: {spec.Unit}. {(TraceSpec.Units.Contains(number.Unit) ? $"Set unit: {number.Unit}." : "Convert the column to dBm, dB or a linear gain.")}"
        : number.Value < 0 && spec.IsLinear
            ? "is negative, which a linear gain cannot be. Set unit: dB, or unit: dBm with noise_dbm; or list the value under missing."
        : number.Value >= highest ? $"is far too large for a reading in {spec.Unit}. Check the column and the unit, or list the value under missing."
        : null;

    /// <summary>Without <c>column</c> the file must leave no choice: bare readings, or one label before each.</summary>
    private static int OnlyColumn(Table table, TraceSpec spec)
    {
        int width = table.Preview.Rows.Where(row => row.Line > table.LinesAbove).Select(row => row.UsedCount).DefaultIfEmpty(1).Max();
        int named = Array.FindLastIndex(table.Header ?? [], name => name.Length > 0) + 1;
        return table.Width == 1 || Math.Max(width, named) == 1 ? 0
            : Math.Max(width, named) == 2 && table.Preview.NumberColumns() is [1] ? 1
            : throw spec.Trace.Error($"has {table.Width} columns. Choose one with column, by its name or its number. {table.Columns()}");
    }

    private static IEnumerable<string> HeaderUnitWarnings(Table table, int column, TraceSpec spec) =>
        table.Header?[column].Split([' ', '_', '(', ')', '[', ']', '/', ',', '\n']).Select(word => CellNumber.UnitOf(word)).LastOrDefault(unit => unit is { Length: > 1 }) is string unit && unit != spec.Unit
            ? [$"{spec.File.Name}, {table.Title(column)}: the header says {unit}, but the scenario says unit: {spec.Unit}."]
            : [];

    /// <summary>Of the readings, so that saving the file in another form, or reading it on another platform, changes nothing.</summary>
    private static string DigestOf(IEnumerable<List<double>> columns)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (List<double> readings in columns)
        {
            hash.AppendData(BitConverter.GetBytes(readings.Count));
            hash.AppendData(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(readings)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 8);
    }
}

/// <summary>A trace file as it was read.</summary>
/// <param name="Layout">The encoding, delimiter and header, in words.</param>
internal sealed record TraceData(ImmutableArray<TraceColumn> Columns, string Digest, string Layout, ImmutableArray<string> Warnings);
