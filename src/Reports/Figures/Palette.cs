using OxyPlot;

namespace D2DActors.Reports.Figures;

/// <summary>
/// One look per scheduler in every plot. The paper's have Okabe and Ito's colours and everything else Paul Tol's;
/// both sets are made for colour-blind readers. Markers differ too, for print in grey.
/// </summary>
internal static class Palette
{
    /// <summary>The name under which the centralized scheduler appears when it pays one mini-slot per report.</summary>
    public const string PaidCentralized = "centralized-paid";

    private static readonly Dictionary<string, Look> Schedulers = new()
    {
        ["centralized"] = new("#000000", MarkerType.Circle),
        [PaidCentralized] = new("#CC79A7", MarkerType.Circle, IsHollow: true),
        ["centralized-free"] = new("#000000", MarkerType.Circle, IsHollow: true),
        ["cads-uniform"] = new("#0072B2", MarkerType.Square),
        ["cads-linear"] = new("#56B4E9", MarkerType.Triangle),
        ["cads-optimal"] = new("#009E73", MarkerType.Diamond),
        ["irds"] = new("#E69F00", MarkerType.Plus),
        ["splitting"] = new("#D55E00", MarkerType.Cross),
        ["all-active"] = new("#888888", MarkerType.Plus),
        ["greedy"] = new("#999933", MarkerType.Triangle),
        ["greedy-paid"] = new("#999933", MarkerType.Triangle, IsHollow: true),
        ["fplinq"] = new("#332288", MarkerType.Square),
        ["fplinq-paid"] = new("#332288", MarkerType.Square, IsHollow: true),
        ["flashlinq"] = new("#44AA99", MarkerType.Diamond),
        ["flashlinq-weight"] = new("#117733", MarkerType.Diamond, IsHollow: true),
        ["pricing"] = new("#CC3311", MarkerType.Cross),
        ["max-weight"] = new("#882255", MarkerType.Circle),
        ["max-weight-paid"] = new("#882255", MarkerType.Circle, IsHollow: true),
        ["max-weight-free"] = new("#882255", MarkerType.Circle, IsHollow: true),
        ["wmmse"] = new("#33BBEE", MarkerType.Triangle),
        ["wmmse-paid"] = new("#33BBEE", MarkerType.Triangle, IsHollow: true),
        ["random"] = new("#EE7733", MarkerType.Star),
    };

    private static readonly string[] Colours =
        ["#332288", "#CC6677", "#117733", "#DDCC77", "#882255", "#44AA99", "#999933", "#AA4499", "#88CCEE"];

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    /// <summary>For bounds and other lines that are not measurements.</summary>
    public static Look Neutral { get; } = new("#777777", MarkerType.Circle, IsHollow: true);

    /// <summary>
    /// A scheduler's look. One that a user added gets its own from its name, and keeps it in every plot.
    /// </summary>
    public static Look Of(string scheduler) => Find(scheduler) ?? At(scheduler.Sum(letter => letter));

    /// <summary>The look of a scheduler that ships with the tool; null for any other name.</summary>
    public static Look? Find(string name) => Schedulers.GetValueOrDefault(name);

    /// <summary>These share their colour with their scheduler's own row.</summary>
    public static bool IsDashed(string name) =>
        name is "greedy-paid" or "fplinq-paid" or "max-weight-paid" or "wmmse-paid" or "centralized-free"
            or "max-weight-free";

    /// <summary>Looks for series that are not schedulers. The first 72 all differ.</summary>
    public static Look At(int index) =>
        new(Colours[index % Colours.Length], Markers[index % Markers.Length], IsHollow: index / 36 % 2 == 1);
}

/// <param name="Colour">As #RRGGBB.</param>
/// <param name="Marker">The shape of its points.</param>
/// <param name="IsHollow">Whether the marker is an outline.</param>
internal sealed record Look(string Colour, MarkerType Marker = MarkerType.Circle, bool IsHollow = false);
