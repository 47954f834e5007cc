using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Model.Scheduling;

namespace D2DActors.Coordinator.Tests.Architecture;

public sealed partial class ManualTests
{
    private static readonly string Readme = Path.Combine(D2d.Repository, "README.md");

    private static readonly string[] Manual =
        Directory.GetFiles(Path.Combine(D2d.Repository, "docs"), "*.md", SearchOption.AllDirectories);

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        string[] broken =
        [
            .. from page in Manual.Concat(Directory.GetFiles(D2d.Repository, "*.md"))
               from link in LinksOf(page)
               where !Path.Exists(link.File) || (link.Heading != "" && !HeadingsOf(link.File).Contains(link.Heading))
               select $"{page}: {link.File}#{link.Heading}",
        ];

        Assert.True(broken is [], string.Join('\n', broken));
    }

    [Fact]
    public void The_readme_links_to_every_page() =>
        Assert.Empty(Manual.Except(LinksOf(Readme).Select(link => link.File)));

    [Fact]
    public void The_page_on_scenarios_lists_every_option()
    {
        string page = File.ReadAllText(Path.Combine(D2d.Repository, "docs", "reference", "scenario.md"));

        Assert.All(
            SchedulerCatalog.AllNames.Select(SchedulerCatalog.Find).SelectMany(scheduler => scheduler!.Options),
            option => Assert.Contains($"| `{option.Name}` |", page, StringComparison.Ordinal));
    }

    private static IEnumerable<(string File, string Heading)> LinksOf(string page) =>
        from link in Link().Matches(ProseOf(page))
        let file = link.Groups["file"].Value
        select (file == "" ? page : Path.GetFullPath(file, Path.GetDirectoryName(page)!), link.Groups["heading"].Value);

    /// <summary>As GitHub spells them in a link.</summary>
    private static IEnumerable<string> HeadingsOf(string page) => Heading().Matches(ProseOf(page)).Select(
        heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private static string ProseOf(string page) => Fenced().Replace(File.ReadAllText(page), "");

    [GeneratedRegex(@"\]\((?<file>[^):#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("(?m)^#+ (.+)$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("(?s)```.*?```")]
    private static partial Regex Fenced();
}
