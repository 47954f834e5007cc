using System.Collections.Immutable;
using D2DActors.Inputs.Tables;
using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Matrices;

/// <summary><c>gains:</c>, the gains between all pairs as matrices: its keys, and the file that they led to.</summary>
internal sealed class GainsInput
{
    private const string OwnLinks = "Row i and column i must be the two ends of pair i, not one node.";

    public static readonly ImmutableArray<string> Keys =
        ["file", "array", "shape", "rows", "unit", "noise", "noise_dbm", .. MatrixSpec.TableKeys, "digest"];

    /// <summary>The mean SNR of the median pair. A link of 2 m at 40 dBm has about 100 dB.</summary>
    private static readonly Bounds UsualSnrDb = new(-25, 120);

    private readonly MatrixSpec _spec;
    private readonly MatrixData _data;

    private GainsInput(Section keys, TableCache tables)
    {
        _spec = new MatrixSpec(keys);
        keys.RefuseBoth("noise", "noise_dbm");
        NoiseDbm = keys["noise_dbm"]?.Number(Limits.ReceivedDbm);
        double noise = NoiseDbm is double dbm ? Radio.FromDb(dbm) : keys["noise"]?.Number(Limits.Noise) ?? 1;
        _data = tables.Get(YamlText.Map(_spec.ToYaml(folder: null)), () => MatrixReader.Read(_spec));
        _spec.File.CheckDigest(_data.Digest);
        keys.Refuse(_data.OwnMeans.Max() > 0 ? [] : ["file"], $"has only zeros on its diagonal. {OwnLinks}");
        Gains = _data.Gains with { Noise = noise };
    }

    public Gains Gains { get; }

    /// <summary>Null unless the noise is given in dBm.</summary>
    public double? NoiseDbm { get; }

    /// <summary>Null without matrices.</summary>
    /// <param name="top">The scenario's top-level keys.</param>
    public static GainsInput? Read(Section top, TableCache tables)
    {
        if (top["gains"] is not { IsNone: false } field)
        {
            return null;
        }

        void RefuseBeside(string key, string reason) => top.Refuse(
            top[key] is { IsNone: false } ? [key] : [], $"cannot apply beside gains, {reason}. Remove one of the two.");

        RefuseBeside("layout", "which take the place of a map");
        RefuseBeside("direct", "whose diagonal is each pair's own link");
        RefuseBeside("cross", "whose matrices hold the links between the pairs");
        return new GainsInput(new Section(field, Keys, "{ file: h.npy, rows: receivers, unit: linear }"), tables);
    }

    public IEnumerable<string> Warnings(Scenario scenario)
    {
        foreach (string warning in _data.Warnings)
        {
            yield return warning;
        }

        double[] snrs = SortedSnrsDb(scenario);
        if (snrs.Count(double.IsNegativeInfinity) is > 0 and int deaf)
        {
            yield return $"{_spec.File.Name}: the diagonal is always 0 for {UserText.Count(deaf, "pair")}, which can "
                + $"then send nothing. {OwnLinks}";
        }
        else if (LooksLikeLosses())
        {
            yield return $"{_spec.File.Name}: every value is above 0 dB, and the diagonal is the least of each row, "
                + "as in a table of path losses. A loss of 60 dB is a gain of -60 dB: change the signs.";
        }
        else if (!UsualSnrDb.Contains(snrs[snrs.Length / 2]))
        {
            yield return $"{_spec.File.Name}: the median pair has a mean SNR of {snrs[snrs.Length / 2]:F0} dB. "
                + "Check gains.unit, and that the noise is in the scale of power times a gain.";
        }
    }

    public IEnumerable<string> Describe(Scenario scenario)
    {
        double[] snrs = SortedSnrsDb(scenario);
        string block = scenario.Pairs < Gains.Size ? $", of which the first {scenario.Pairs:N0} are used" : "";
        yield return $"gains: {_spec.File.Name} ({_data.Layout})";
        yield return $"  {UserText.Count(Gains.Period, "slot")}, {UserText.Count(Gains.Subchannels, "sub-channel")}, "
            + $"{UserText.Count(Gains.Size, "pair")}{block}";
        yield return $"  mean SNR of a pair (least, median, most): {snrs[0]:F1}, {snrs[snrs.Length / 2]:F1}, "
            + $"{snrs[^1]:F1} dB{(NoiseDbm is null ? "" : $", at a power of {Radio.ToDb(scenario.Power):F1} dBm")}";
        if (Gains.Size > 1)
        {
            yield return "  in the first matrix, the second sender reaches the first receiver with a gain of "
                + $"{Gains.At(0, 0, 0, 1):G4} ({Radio.ToDb(Gains.At(0, 0, 0, 1)):F1} dB)";
        }
    }

    public string ToYaml(string? folder) => YamlText.Block(
    [
        .. _spec.ToYaml(folder),
        NoiseDbm is null ? ("noise", YamlText.Number(Gains.Noise)) : ("noise_dbm", YamlText.Number(NoiseDbm)),
        ("digest", YamlText.Quoted(_data.Digest)),
    ]);

    private double[] SortedSnrsDb(Scenario scenario) =>
        [.. _data.OwnMeans.Take(scenario.Pairs).Select(own => Radio.ToDb(scenario.Power * own / Gains.Noise)).Order()];

    /// <summary>Two links that disturb each other strongly are a textbook case, so it takes three.</summary>
    private bool LooksLikeLosses()
    {
        IEnumerable<int> pairs = Enumerable.Range(0, Gains.Size);
        return _spec.IsDb && Gains.Size > 2 && pairs.All(pair => Gains.At(0, 0, pair, pair) is > 1 and double own
            && pairs.All(sender => sender == pair || Gains.At(0, 0, pair, sender) > own));
    }
}
