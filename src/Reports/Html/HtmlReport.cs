using System.Text;
using D2DActors.Reports.Drawing;
using D2DActors.Reports.Figures;
using D2DActors.Reports.Files;
using D2DActors.Reports.Text;

namespace D2DActors.Reports.Html;

/// <summary>
/// report.html: one file with no script and no outside resource, so it works offline and as an attachment.
/// The conclusion comes first, then the parts in the order they were added. Every argument is plain text.
/// </summary>
/// <param name="title">The page's heading.</param>
/// <param name="conclusion">What the data say, a paragraph each.</param>
internal sealed class HtmlReport(string title, params IEnumerable<string> conclusion)
{
    public const string FileName = "report.html";

    /// <summary>Where each figure's SVG and CSV go, beside the report.</summary>
    public const string PlotFolder = "plots";

    private readonly StringBuilder _body = new();
    private readonly List<(Figure Figure, string Svg)> _figures = [];

    /// <summary>A line below the title that says what was run.</summary>
    public string Subtitle { get; init; } = "";

    public HtmlReport Heading(string text) => Add(Element("h2", text));

    public HtmlReport Paragraph(string text) => Add(Element("p", text));

    public HtmlReport List(IEnumerable<string> items) => Add($"<ul>\n{Elements("li", items)}</ul>\n");

    /// <summary>Text whose lines and spaces matter, such as a scenario file.</summary>
    public HtmlReport Code(string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").TrimEnd().Split('\n');
        return Add($"<pre>{string.Join('\n', lines.Select(Markup.Escape))}</pre>\n");
    }

    /// <summary>Adds nothing when there are none.</summary>
    public HtmlReport Warnings(IEnumerable<string> warnings) => Elements("li", warnings) is { Length: > 0 } items
        ? Add("<section class=\"warnings\">\n<h2>Check before you trust these results</h2>\n")
            .Add($"<ul>\n{items}</ul>\n</section>\n")
        : this;

    public HtmlReport Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows) =>
        Table(new ReportTable(header, [.. rows]));

    public HtmlReport Table(ReportTable table)
    {
        string[] classes = [.. table.Header.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "")];
        string Cell(string tag, string text, int column) => $"<{tag}{classes[column]}>{Markup.Escape(text)}</{tag}>";
        string Row(string tag, IReadOnlyList<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => Cell(tag, cell, column)))}</tr>\n";

        return Add(Element("h3", table.Title))
            .Add($"<div class=\"table\"><table>\n<thead>{Row("th", table.Header)}</thead>\n")
            .Add($"<tbody>\n{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody>\n</table></div>\n")
            .Add(Element("p", table.Note, "note"));
    }

    public HtmlReport Figure(Figure figure)
    {
        if (Shows(figure.Name))
        {
            throw new ArgumentException($"Two figures would share the files of '{figure.Name}'.", nameof(figure));
        }

        string svg = figure.ToSvg();
        _figures.Add((figure, svg));
        string files = Markup.Escape($"{PlotFolder}/{figure.Name}");
        return Add($"<figure>\n{Element("h3", figure.Title)}{svg}<figcaption>{Markup.Escape(figure.Caption)} ")
            .Add($"<span class=\"files\">{files}.svg, .csv</span></figcaption>\n</figure>\n");
    }

    public HtmlReport Figures(IEnumerable<Figure> figures) =>
        figures.Aggregate(this, (report, figure) => report.Figure(figure));

    public bool Shows(string figureName) =>
        _figures.Exists(shown => string.Equals(shown.Figure.Name, figureName, StringComparison.OrdinalIgnoreCase));

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,">
        {Element("title", title)}<style>
        {Style}
        </style>
        </head>
        <body>
        <main>
        {Element("h1", title)}{Element("p", Subtitle, "subtitle")}<section class="conclusion">
        {Elements("p", conclusion)}</section>
        {_body}</main>
        </body>
        </html>

        """;

    /// <summary>Writes report.html, and each figure's SVG and CSV under plots/. Returns the report's path.</summary>
    public string SaveTo(string folder)
    {
        foreach ((Figure figure, string svg) in _figures)
        {
            figure.SaveTo(Path.Combine(folder, PlotFolder), svg);
        }

        string path = Path.Combine(folder, FileName);
        AtomicFile.WriteText(path, ToHtml());
        return path;
    }

    private static string Style => $$"""
        body { margin: 0; background: #fff; color: #1a1a1a; font: 16px/1.5 {{SvgCanvas.FontFamily}}; }
        main { max-width: 60rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: break-word; }
        h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; }
        h2 { margin: 2.2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1px solid #ccc; font-size: 1.3rem; }
        h3 { margin: 1.4rem 0 .4rem; font-size: 1rem; }
        .subtitle, .note, figcaption { margin: .4rem 0; color: #555; font-size: .875rem; }
        .conclusion, .warnings { margin: 1.2rem 0; padding: .3rem 1rem; border-left: 4px solid #0072b2; background: #eef5fa; }
        .conclusion p { margin: .6rem 0; }
        .warnings { border-color: #e69f00; background: #fdf5e4; }
        .warnings h2 { margin: .6rem 0 0; border: 0; font-size: 1rem; }
        ul { margin: .5rem 0; padding-left: 1.3rem; }
        .table { overflow-x: auto; }
        table { border-collapse: collapse; border-block: 2px solid #333; font-size: .9rem; }
        th, td { padding: .25rem .7rem; text-align: left; vertical-align: top; }
        th { border-bottom: 1px solid #333; vertical-align: bottom; }
        tbody tr:nth-child(even) { background: #f5f5f5; }
        .number { text-align: right; font-variant-numeric: tabular-nums; }
        td.number { white-space: nowrap; }
        figure { max-width: 46rem; margin: 0 0 1.6rem; break-inside: avoid; }
        figure svg { display: block; width: 100%; height: auto; }
        .files, pre { font: .8rem/1.5 ui-monospace, monospace; }
        .files { display: inline-block; }
        pre { padding: .8rem; background: #f5f5f5; overflow-x: auto; }
        """;

    private static string Element(string tag, string text, string? cssClass = null) =>
        text.Length == 0
            ? ""
            : $"<{tag}{(cssClass is null ? "" : $" class=\"{cssClass}\"")}>{Markup.Escape(text)}</{tag}>\n";

    private static string Elements(string tag, IEnumerable<string> texts) =>
        string.Concat(texts.Select(text => Element(tag, text)));

    private HtmlReport Add(string html)
    {
        _body.Append(html);
        return this;
    }
}
