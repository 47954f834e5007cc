using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using D2DActors.Model.Channels;

namespace D2DActors.Model.Learning;

/// <summary>What a pair learns from: h and g, with P and ν.</summary>
internal readonly record struct OwnLinks(ILinkGain Direct, ILinkGain TowardsEnb, double Power, double Nu);

/// <summary>
/// Learns a pair's weight CDF from the gains that the pair itself has seen, in fixed memory. It takes them in at
/// fixed slots, by reading the pair's past channel again, so the table is the same however often the pair was called.
/// </summary>
/// <param name="refreshes">When it makes a new table, and from which samples.</param>
/// <param name="firstSlot">The slot in which the pair joined. The schedule counts from it.</param>
internal sealed class CdfLearner(RefreshSchedule refreshes, long firstSlot)
{
    /// <summary>Below the exponent of any interference that a scenario allows.</summary>
    private const int LowestExponent = -100;

    private const int BatchSlots = 256;

    /// <summary>The channels fill a multiple of this many slots.</summary>
    private const int FillSlots = 8;

    private readonly (int Count, double Sum)[] _octaves = new (int, double)[WeightCdf.Octaves];
    private RateHistogram _rates = new();
    private int _topExponent = LowestExponent;

    /// <summary>The samples so far, forgotten ones included.</summary>
    private long _samples;
    private long _nextRefresh = 1;

    public long FirstSlot => firstSlot;

    /// <returns>Whether <see cref="Estimate"/> has changed.</returns>
    public bool TryRefresh(long slot, in OwnLinks links)
    {
        bool isDue = _nextRefresh <= slot - firstSlot;
        for (; _nextRefresh <= slot - firstSlot; _nextRefresh = refreshes.NextAfter(_nextRefresh))
        {
            // Starting over also lets the bins shrink when the level has fallen.
            if (refreshes.OldestSampleAt(_nextRefresh) is > 0 and long oldest)
            {
                (_rates, _topExponent, _samples) = (new RateHistogram(), LowestExponent, oldest);
                Array.Clear(_octaves);
            }

            while (_samples < _nextRefresh)
            {
                TakeIn(links, (int)Math.Min(BatchSlots, _nextRefresh - _samples));
            }
        }

        return isDue;
    }

    public WeightCdf Estimate()
    {
        Span<(float Mass, float Mean)> nodes = stackalloc (float, float)[WeightCdf.Octaves];
        long samples = _samples - refreshes.OldestSampleAt(_samples);
        bool anyWithinLimit = false;
        for (int octave = 0; octave < nodes.Length; octave++)
        {
            (int count, double sum) = _octaves[octave];
            nodes[octave] = count > 0 ? ((float)count / samples, (float)(sum / count)) : default;
            anyWithinLimit |= count > 0;
        }

        // The first slot within ν counts as its own only sample.
        nodes[0].Mass = anyWithinLimit ? nodes[0].Mass : 1f / (samples + 1);
        return new WeightCdf(_rates.Range, _rates.Survival(samples), _topExponent, nodes);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(_samples);
        _rates.Write(writer);
        writer.Write(_topExponent);
        foreach ((int count, double sum) in _octaves)
        {
            writer.Write(count);
            writer.Write(sum);
        }
    }

    public void Read(BinaryReader reader)
    {
        _samples = reader.ReadInt64();
        _nextRefresh = refreshes.NextAfter(_samples);
        _rates.Read(reader);
        _topExponent = reader.ReadInt32();
        for (int octave = 0; octave < _octaves.Length; octave++)
        {
            _octaves[octave] = (reader.ReadInt32(), reader.ReadDouble());
        }
    }

    /// <summary>
    /// Only the bin of a rate matters. So the rates come from vector logarithms, which round a little differently, and
    /// the few that are too near an edge for that are worked out again.
    /// </summary>
    private void TakeIn(in OwnLinks links, int slots)
    {
        (long first, double power) = (firstSlot + _samples, links.Power);
        Span<double> values = stackalloc double[(slots + FillSlots - 1) / FillSlots * FillSlots];
        links.Direct.Fill(first, values, mayRound: true);
        foreach (ref Vector<double> gains in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            gains = Vector.Log(Vector<double>.One + (power * gains));
        }

        for (int offset = 0; offset < slots; offset++)
        {
            if (!_rates.TryAddRounded(values[offset]))
            {
                _rates.Add(Math.Log(1 + (power * links.Direct.At(first + offset))));
            }
        }

        // These are summed, so they must be exact.
        links.TowardsEnb.Fill(first, values, mayRound: false);
        foreach (double gain in values[..slots])
        {
            AddInterference(power * gain, links.Nu);
        }

        _samples += slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddInterference(double interference, double nu)
    {
        if (interference > nu)
        {
            return;
        }

        int exponent = WeightCdf.ExponentOf(interference);
        if (exponent > _topExponent)
        {
            ShiftOctavesDown(exponent - _topExponent);
            _topExponent = exponent;
        }

        ref (int Count, double Sum) octave = ref _octaves[WeightCdf.OctaveOf(exponent, _topExponent)];
        octave.Count++;
        octave.Sum += interference;
    }

    /// <summary>The lowest octave takes in those that fall off.</summary>
    private void ShiftOctavesDown(int shift)
    {
        for (int from = 1; from < _octaves.Length; from++)
        {
            ref (int Count, double Sum) to = ref _octaves[Math.Max(0, from - shift)];
            to = (to.Count + _octaves[from].Count, to.Sum + _octaves[from].Sum);
            _octaves[from] = default;
        }
    }
}
