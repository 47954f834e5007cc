using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using D2DActors.Model.Scheduling;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;

namespace D2DActors.Plugins;

/// <summary>
/// Compiles one C# file against the libraries that this process runs on, so it needs no SDK. No other class names a
/// type of Roslyn, which is therefore loaded only when a file has to be compiled.
/// </summary>
internal static class Compiler
{
    private const int MaxErrors = 20;

    private const string NoInlining = "[global::System.Runtime.CompilerServices.MethodImpl("
        + "global::System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]";

    /// <summary>Those that a new project has, so that one file builds both ways.</summary>
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly Lazy<MetadataReference[]> Libraries =
        new(() => [.. LibraryPaths().Select(path => MetadataReference.CreateFromFile(path))]);

    /// <summary>An assembly with its line numbers inside.</summary>
    /// <param name="fileName">What the lines of an exception name.</param>
    /// <param name="shownPath">What compile errors name.</param>
    /// <exception cref="PluginException">The source has errors.</exception>
    public static byte[] Compile(string source, string fileName, string shownPath)
    {
        SyntaxTree written = CSharpSyntaxTree.ParseText(source, path: fileName, encoding: Encoding.UTF8);
        using var image = new MemoryStream();

        // Errors are taken from the text as it was written, so that their columns are right.
        return Emit(WithoutInlining(written), image).Success
            ? image.ToArray()
            : throw Refusal(Emit(written, Stream.Null), shownPath);
    }

    private static EmitResult Emit(SyntaxTree tree, Stream image)
    {
        SyntaxTree usings = CSharpSyntaxTree.ParseText(ImplicitUsings, path: "usings", encoding: Encoding.UTF8);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: NullableContextOptions.Enable,
            deterministic: true);
        return CSharpCompilation.Create("d2d-plugin", [tree, usings], Libraries.Value, options)
            .Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
    }

    /// <summary>
    /// Some thousand slots into a run, .NET would copy a small method such as Bid into the engine that calls it, and an
    /// exception would then name no line of the plug-in. So the methods that an engine can call are marked against that.
    /// </summary>
    private static SyntaxTree WithoutInlining(SyntaxTree tree)
    {
        var marked = (MethodDeclarationSyntax)SyntaxFactory.ParseMemberDeclaration($"{NoInlining} void M();")!;
        SyntaxNode root = tree.GetRoot();
        IEnumerable<MethodDeclarationSyntax> called = root.DescendantNodes().OfType<MethodDeclarationSyntax>()
            .Where(method => method.Modifiers.Any(SyntaxKind.PublicKeyword))
            .Where(method => method.AttributeLists.Count == 0 && !method.Modifiers.Any(SyntaxKind.PartialKeyword));
        root = root.ReplaceNodes(called, (_, method) => method.WithAttributeLists(marked.AttributeLists));
        return CSharpSyntaxTree.Create((CSharpSyntaxNode)root, path: tree.FilePath, encoding: Encoding.UTF8);
    }

    private static PluginException Refusal(EmitResult result, string shownPath)
    {
        Diagnostic[] errors =
        [
            .. result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error)
                .OrderBy(error => error.Location.SourceSpan.Start),
        ];
        string more = errors.Length > MaxErrors ? $"\nand {errors.Length - MaxErrors} more" : "";
        return new PluginException(
            $"The plug-in does not compile.\n{string.Join('\n', errors.Take(MaxErrors).Select(Line))}{more}");

        // The form of the C# compiler, which editors turn into a link.
        string Line(Diagnostic error)
        {
            var start = error.Location.GetLineSpan().StartLinePosition;
            string message = error.GetMessage(CultureInfo.InvariantCulture);
            return $"{shownPath}({start.Line + 1},{start.Character + 1}): error {error.Id}: {message}";
        }
    }

    /// <summary>.NET without ASP.NET, which only a silo has, so that d2d and d2d-silo accept the same files.</summary>
    private static IEnumerable<string> LibraryPaths() =>
        Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "*.dll")
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "netstandard")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Append(typeof(Scheduler).Assembly.Location)
            .Append(typeof(MathNet.Numerics.SpecialFunctions).Assembly.Location);
}
