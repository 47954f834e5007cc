namespace D2DActors.Reports.Paper;

/// <summary>What the 95% interval of a measurement says to a yes-or-no question.</summary>
internal enum Answer
{
    No,
    Unclear,
    Yes,
}

internal enum Verdict
{
    Holds,
    HoldsWhereDecided,
    HoldsInPart,
    DoesNotHold,
    Undecided,
}

/// <summary>One setting in which a claim is put to the test, such as one N.</summary>
internal sealed record Trial(string Setting, string Result, Answer Answer)
{
    /// <summary>A trial with several conditions is as good as the worst of them.</summary>
    public Trial(string setting, string result, IEnumerable<Answer> answers)
        : this(setting, result, answers.Min())
    {
    }

    public string AnswerText => Answer switch
    {
        Answer.Yes => "yes",
        Answer.No => "no",
        _ => "too close to call",
    };
}

/// <summary>
/// A statement of the paper beside our measurements. The verdict follows from the trials, and is set nowhere.
/// </summary>
/// <param name="Id">Stable, for scripts.</param>
/// <param name="Experiment">The sweep that it is mainly about.</param>
/// <param name="Statement">The paper's claim, in our words.</param>
/// <param name="Test">What a trial must show, which puts a figure to words such as "about".</param>
internal sealed record Claim(string Id, string Experiment, string Statement, string Test, IReadOnlyList<Trial> Trials)
{
    private const int MaxQuoted = 4;

    /// <summary>Trials away from our defaults. They are shown, and do not count towards the verdict.</summary>
    public IReadOnlyList<Trial> SideTrials { get; init; } = [];

    public IEnumerable<Trial> AllTrials => Trials.Concat(SideTrials);

    /// <summary>Whether at least one trial says no.</summary>
    public bool IsContradicted => Count(Answer.No) > 0;

    public Verdict Verdict => (Count(Answer.Yes), Count(Answer.No)) switch
    {
        ( > 0, > 0) => Verdict.HoldsInPart,
        (_, > 0) => Verdict.DoesNotHold,
        (0, _) => Verdict.Undecided,
        (int yes, _) => yes == Trials.Count ? Verdict.Holds : Verdict.HoldsWhereDecided,
    };

    public string VerdictText => Verdict switch
    {
        Verdict.Holds => "holds",
        Verdict.HoldsWhereDecided => "holds where decided",
        Verdict.HoldsInPart => "holds in part",
        Verdict.DoesNotHold => "does not hold",
        _ => "undecided",
    };

    /// <summary>Our result in a line.</summary>
    public string Result
    {
        get
        {
            Trial[] agreeing = [.. SideTrials.Where(trial => trial.Answer == Answer.Yes)];
            bool hasExceptions = IsContradicted && agreeing.Length > 0;
            return hasExceptions ? $"{MainResult}; away from our defaults, yes for {Quote(agreeing)}" : MainResult;
        }
    }

    /// <summary>Every trial if they are few, and else those that speak against the claim, or the first.</summary>
    private string MainResult
    {
        get
        {
            if (Trials.Count <= MaxQuoted)
            {
                return Quote(Trials);
            }

            Answer worst = Trials.Min(trial => trial.Answer);
            Trial[] telling = [.. Trials.Where(trial => trial.Answer == worst)];
            string more = telling.Length > MaxQuoted ? $"; and {telling.Length - MaxQuoted} more" : "";
            return worst == Answer.Yes
                ? $"yes in all {Trials.Count} trials, such as {Quote([Trials[0]])}"
                : $"yes in {Count(Answer.Yes)} of {Trials.Count} trials; "
                    + $"{telling[0].AnswerText} for {Quote(telling.Take(MaxQuoted))}{more}";
        }
    }

    private static string Quote(IEnumerable<Trial> trials) =>
        string.Join("; ", trials.Select(trial => $"{trial.Setting}: {trial.Result}"));

    private int Count(Answer answer) => Trials.Count(trial => trial.Answer == answer);
}
