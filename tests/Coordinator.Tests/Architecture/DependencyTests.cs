using System.Xml.Linq;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Hosting.Programs;
using D2DActors.Reports.Html;
using D2DActors.Studies.Plans;

namespace D2DActors.Coordinator.Tests.Architecture;

public sealed class DependencyTests
{
    private static readonly SourceFile[] Source = SourceFile.ReadAll();

    /// <summary>What each project may build on, directly or through another.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Model"] = [],
        ["Theory"] = ["Model"],
        ["Inputs"] = ["Model"],
        ["Plugins"] = ["Model"],
        ["Grains"] = ["Model"],
        ["Hosting"] = ["Model", "Grains"],
        ["Flags"] = ["Model", "Grains", "Hosting"],
        ["Silo"] = ["Model", "Grains", "Hosting", "Flags", "Plugins"],
        ["Reports"] = ["Model", "Theory", "Inputs"],
        ["Studies"] = ["Model", "Theory", "Inputs", "Reports", "Grains", "Hosting"],
        ["Coordinator"] = ["Model", "Theory", "Inputs", "Reports", "Grains", "Hosting", "Studies", "Flags", "Plugins"],
    };

    /// <summary>Every folder of Model, the lowest first.</summary>
    private static readonly string[] ModelLayers =
    [
        "Channels", "Scenarios", "Topology", "Results", "Learning", "Packets", "Nodes", "Scheduling", "Medium",
        "Lookahead", "Schedulers", "Observing", "Barriers", "Engines",
    ];

    public static TheoryData<string> Projects => [.. Source.Select(file => file.Project).Distinct()];

    public static TheoryData<string> ProjectsButModel => [.. MayUse.Keys.Where(project => project != "Model")];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_references_only_those_below_it(string project)
    {
        IEnumerable<string?> references = XDocument.Load(
            Path.Combine(D2d.Repository, "src", project, $"{project}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value));

        Assert.Empty(references.Except(MayUse[project]));
    }

    /// <summary>Model's released types name each other in circles, and cannot move. All else must point down.</summary>
    [Fact]
    public void No_internal_part_of_the_model_uses_an_internal_part_above_it()
    {
        SourceFile[] files = [.. Source.Where(file => file.Project == "Model")];
        Assert.Equal(ModelLayers.Order(), files.Select(file => file.Folder["Model.".Length..]).Distinct().Order());
        Assert.Empty(UpwardUses(files, ModelLayers));
        Assert.Contains("Model.Engines -> Setup", UpwardUses(files, [.. Enumerable.Reverse(ModelLayers)]));
    }

    [Theory]
    [MemberData(nameof(ProjectsButModel))]
    public void The_folders_of_a_project_depend_on_each_other_one_way(string project)
    {
        SourceFile[] files = [.. Source.Where(file => file.Project == project)];

        string[] circular = InCircles(files);

        Assert.True(circular is [], string.Join('\n', circular));
    }

    [Fact]
    public void A_circle_is_found_through_a_using_line_and_through_the_root()
    {
        SourceFile[] files =
        [
            new("P", ["using D2DActors.P.A;", "internal class Top;"]),
            new("P.A", ["using D2DActors.P.B;"]),
            new("P.B", ["internal class Bottom(Top top);"]),
            new("P.C", ["using D2DActors.P.A;"]),
        ];

        Assert.Equal(["P -> P.A", "P.A -> P.B", "P.B -> P"], InCircles(files));
    }

    [Theory]
    [InlineData(typeof(Study))]
    [InlineData(typeof(HtmlReport))]
    public void Studies_and_reports_know_neither_flags_nor_the_terminal(Type part)
    {
        string[] used = [.. part.Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name!)];

        Assert.Contains("D2DActors.Model", used);
        Assert.DoesNotContain(used, name => name.Contains("CommandLine") || name.Contains("Console"));
    }

    [Fact]
    public void A_program_that_runs_on_actors_gets_no_command_line_parser() => Assert.DoesNotContain(
        "System.CommandLine", typeof(ActorCluster).Assembly.GetReferencedAssemblies().Select(used => used.Name));

    [Fact]
    public void The_coordinator_is_under_a_fifth_of_the_source()
    {
        int own = Source.Where(file => file.Project == "Coordinator").Sum(file => file.Lines.Length);

        Assert.InRange(own, 1, Source.Sum(file => file.Lines.Length) / 5);
    }

    private static IEnumerable<string> UpwardUses(SourceFile[] files, string[] layers)
    {
        int LayerOf(string folder) => Array.IndexOf(layers, folder["Model.".Length..]);
        return
            from file in files
            where !file.DeclaresPublicType
            from folder in file.Uses(files)
            where LayerOf(folder) > LayerOf(file.Folder)
            from type in files.Where(other => other.Folder == folder).SelectMany(other => other.InternalTypes)
            where file.Mentions(type)
            select $"{file.Folder} -> {type}";
    }

    /// <summary>Drops dependencies that start or end a chain until none does. Only circles are left.</summary>
    private static string[] InCircles(SourceFile[] files)
    {
        HashSet<(string From, string To)> edges =
            [.. files.SelectMany(file => file.Uses(files), (file, to) => (file.Folder, to))];
        bool IsAtAnEnd((string From, string To) edge) =>
            !edges.Any(other => other.To == edge.From) || !edges.Any(other => other.From == edge.To);

        while (edges.Any(IsAtAnEnd))
        {
            edges.Remove(edges.First(IsAtAnEnd));
        }

        return [.. edges.Order().Select(edge => $"{edge.From} -> {edge.To}")];
    }
}
