namespace D2DActors.Model.Lookahead;

/// <summary>For each slot of a window, the few highest ceilings offered, best first, and whose they are.</summary>
internal sealed class TopCeilings
{
    /// <summary>A leaf has at most 1,024 pairs.</summary>
    private readonly short[] _owners;

    public TopCeilings(long firstSlot, int slots, int depth, double floor = double.NegativeInfinity)
    {
        (FirstSlot, Slots, Depth) = (firstSlot, slots, depth);
        Ceilings = new double[slots * depth];
        _owners = new short[slots * depth];
        Array.Fill(Ceilings, floor);
    }

    public long FirstSlot { get; }

    public int Slots { get; }

    public int Depth { get; }

    /// <summary><see cref="Depth"/> for each slot in turn; the floor in an empty place.</summary>
    public double[] Ceilings { get; }

    public bool Covers(long slot) => slot >= FirstSlot && slot < FirstSlot + Slots;

    public ReadOnlySpan<double> CeilingsAt(long slot) => Ceilings.AsSpan((int)(slot - FirstSlot) * Depth, Depth);

    public ReadOnlySpan<short> OwnersAt(long slot) => _owners.AsSpan((int)(slot - FirstSlot) * Depth, Depth);

    /// <summary>
    /// For each slot, what a ceiling must exceed to get on the list. No ceiling off the list is higher.
    /// </summary>
    public double[] Floors()
    {
        double[] floors = new double[Slots];
        for (int offset = 0; offset < Slots; offset++)
        {
            floors[offset] = Ceilings[((offset + 1) * Depth) - 1];
        }

        return floors;
    }

    /// <returns>Whether it got on the list.</returns>
    public bool Offer(SlotCeiling offer, int owner)
    {
        int first = offer.Offset * Depth, place = first + Depth - 1;
        if (!(offer.Ceiling > Ceilings[place]))
        {
            return false;
        }

        for (; place > first && offer.Ceiling > Ceilings[place - 1]; place--)
        {
            Ceilings[place] = Ceilings[place - 1];
            _owners[place] = _owners[place - 1];
        }

        Ceilings[place] = offer.Ceiling;
        _owners[place] = (short)owner;
        return true;
    }
}
