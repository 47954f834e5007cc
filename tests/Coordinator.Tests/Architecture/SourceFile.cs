using System.Text.RegularExpressions;
using D2DActors.Coordinator.Tests.Cli;

namespace D2DActors.Coordinator.Tests.Architecture;

/// <summary>A source file of the product, and the folders that it depends on.</summary>
/// <param name="Folder">Its project and the folder in it, such as "Reports.Figures", or just its project.</param>
/// <param name="Lines">Its text.</param>
internal sealed partial record SourceFile(string Folder, string[] Lines)
{
    private readonly string _code = CommentOrPlainString().Replace(string.Join('\n', Lines), "");

    public string Project => Folder.Split('.')[0];

    public bool DeclaresPublicType => Declaration().Matches(_code).Any(match => match.Value[0] == 'p');

    public IEnumerable<string> InternalTypes =>
        Declaration().Matches(_code).Where(match => match.Value[0] == 'i').Select(match => match.Groups[1].Value);

    private IEnumerable<string> DeclaredTypes => Declaration().Matches(_code).Select(match => match.Groups[1].Value);

    public static SourceFile[] ReadAll()
    {
        string root = Path.Combine(D2d.Repository, "src");
        return
        [
            .. from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
               let folders = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[..^1]
               where folders is not [_, "bin" or "obj", ..]
               select new SourceFile(string.Join('.', folders.Take(2)), File.ReadAllLines(path)),
        ];
    }

    public bool Mentions(string name) => Regex.IsMatch(_code, $@"(?<![\w.]){name}\b");

    /// <summary>
    /// The folders of its own project that it uses. It reads source, since binaries inline constants.
    /// </summary>
    public IEnumerable<string> Uses(IReadOnlyList<SourceFile> all)
    {
        // The types at a project's root need no using line, and a folder may be named without its project.
        SourceFile[] others = [.. all.Where(file => file.Project == Project && file.Folder != Folder)];
        IEnumerable<string> folders = others.Select(file => file.Folder).Distinct().Where(folder => folder != Project)
            .Where(folder => Mentions($"D2DActors.{folder}") || others
                .Where(file => file.Folder == folder).SelectMany(file => file.DeclaredTypes)
                .Any(type => _code.Contains($" {folder.Split('.')[1]}.{type}", StringComparison.Ordinal)));
        bool usesRoot = others.Where(file => file.Folder == Project)
            .SelectMany(file => file.DeclaredTypes)
            .Any(Mentions);
        return usesRoot ? folders.Append(Project) : folders;
    }

    [GeneratedRegex(@"//.*|""[^""{\n]*""")]
    private static partial Regex CommentOrPlainString();

    [GeneratedRegex(@"(?m)^(?:public|internal) [a-z ]*(?:class|record|struct|enum|interface) ([A-Z]\w*)")]
    private static partial Regex Declaration();
}
