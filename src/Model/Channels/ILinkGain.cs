namespace D2DActors.Model.Channels;

/// <summary>
/// The power gain of one link, as a pure function of the slot. Every fading law, trace and correlation is a type
/// behind this interface, so nothing else needs to know which it is.
/// </summary>
internal interface ILinkGain
{
    double At(long slot);

    /// <summary>The gains of the slots from <paramref name="first"/>. Their number is a multiple of 8.</summary>
    /// <param name="first">A slot.</param>
    /// <param name="gains">Takes them.</param>
    /// <param name="mayRound">Whether they may be off in their last bits, which allows vector logarithms.</param>
    void Fill(long first, Span<double> gains, bool mayRound)
    {
        for (int offset = 0; offset < gains.Length; offset++)
        {
            gains[offset] = At(first + offset);
        }
    }

    /// <summary>Finds the slots from <paramref name="first"/> whose gain may reach <paramref name="gain"/>.</summary>
    /// <param name="offsets">Takes their offsets from the first slot. Its length is that of the search.</param>
    /// <returns>How many offsets were written.</returns>
    int FindAtLeast(double gain, long first, Span<int> offsets)
    {
        int found = 0;
        for (int offset = 0; offset < offsets.Length; offset++)
        {
            if (At(first + offset) >= gain)
            {
                offsets[found++] = offset;
            }
        }

        return found;
    }
}
