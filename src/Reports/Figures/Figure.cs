namespace D2DActors.Reports.Figures;

/// <summary>
/// A plot described as data, so that every command's plots look alike and each SVG has the CSV it was drawn from.
/// All text is plain text. Points that cannot be drawn (not finite, or not positive on a log axis) stay in the CSV.
/// </summary>
/// <param name="Name">The name of its files, without an extension.</param>
/// <param name="Title">Shown above the plot in a report. It is not drawn in the SVG, as a paper sets its own.</param>
/// <param name="X">The horizontal axis, unless it has categories.</param>
/// <param name="Y">The axis of the values.</param>
internal sealed record Figure(string Name, string Title, FigureAxis X, FigureAxis Y)
{
    public string Caption { get; init; } = "";

    /// <summary>
    /// Drawn in order. They get a legend when there are several, or reference lines or spans beside them.
    /// </summary>
    public IReadOnlyList<FigureSeries> Series { get; init; } = [];

    public IReadOnlyList<ReferenceLine> Lines { get; init; } = [];

    public IReadOnlyList<MarkedSpan> Spans { get; init; } = [];

    /// <summary>Makes both axes equally long, as a map needs.</summary>
    public bool IsSquare { get; init; }
}

/// <param name="Label">Such as "Sum rate".</param>
/// <param name="Unit">Such as <see cref="Units.Rate"/>; null for a pure number.</param>
internal sealed record FigureAxis(string Label, string? Unit = null)
{
    public bool IsLogarithmic { get; init; }

    /// <summary>Keeps the ticks on whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Null fits the data.</summary>
    public double? Minimum { get; init; }

    /// <summary>Null fits the data.</summary>
    public double? Maximum { get; init; }

    /// <summary>
    /// Names for x = 0, 1, 2, …, on the X axis only. They are listed down the side, where long names fit.
    /// </summary>
    public IReadOnlyList<string> Categories { get; init; } = [];

    public string Title => Unit is null ? Label : $"{Label} ({Unit})";
}

internal sealed record FigureSeries(string Name, IReadOnlyList<FigurePoint> Points)
{
    public SeriesStyle Style { get; init; } = SeriesStyle.LineWithMarkers;

    /// <summary>Null takes the look of the scheduler called <see cref="Name"/>, or else the next free one.</summary>
    public Look? Look { get; init; }

    public bool IsDashed { get; init; }

    /// <summary>False where other series, which may have no points, explain its look.</summary>
    public bool IsInLegend { get; init; } = true;

    /// <summary>A radius in pixels; null picks one.</summary>
    public double? MarkerSize { get; init; }

    /// <summary>For <see cref="SeriesStyle.Squares"/>, in the units of the axes.</summary>
    public double SquareSide { get; init; }
}

/// <param name="X">A number, or the index of a category.</param>
/// <param name="Y">The value.</param>
/// <param name="HalfWidth">Of the 95% interval of <paramref name="Y"/>, drawn as an error bar.</param>
internal readonly record struct FigurePoint(double X, double Y, double? HalfWidth = null);

internal enum SeriesStyle
{
    LineWithMarkers,
    Line,
    Markers,

    /// <summary>Bars of several series at the same x are stacked.</summary>
    Bars,

    /// <summary>Each two points are the ends of a line, and the first of them gets a dot.</summary>
    Links,

    /// <summary>Each point is the middle of a filled square.</summary>
    Squares,
}

/// <summary>
/// A dashed line across the plot at y = <paramref name="Value"/>, or at x if <paramref name="IsOnX"/>, named in the
/// legend.
/// </summary>
internal sealed record ReferenceLine(string Label, double Value, bool IsOnX = false);

/// <summary>A shaded range of x, named in the legend.</summary>
internal sealed record MarkedSpan(string Label, double From, double To);
