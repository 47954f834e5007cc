using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using D2DActors.Model.Scheduling;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace D2DActors.Plugins;

/// <summary>
/// Compiles one C# file against the libraries that this process runs on, so it needs no SDK. No other class names a
/// type of Roslyn, which is therefore loaded only when a file has to be compiled.
/// </summary>
internal static class Compiler
{
    private const int MaxErrors = 20;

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
        SyntaxTree[] trees =
        [
            CSharpSyntaxTree.ParseText(source, path: fileName, encoding: Encoding.UTF8),
            CSharpSyntaxTree.ParseText(ImplicitUsings, path: "usings", encoding: Encoding.UTF8),
        ];

        // Optimised code names the wrong line for a bad index, and none at all once .NET has inlined it in an engine.
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Debug,
            nullableContextOptions: NullableContextOptions.Enable,
            deterministic: true);
        using var image = new MemoryStream();
        EmitResult result = CSharpCompilation.Create("d2d-plugin", trees, Libraries.Value, options)
            .Emit(image, options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded));
        return result.Success ? image.ToArray() : throw Refusal(result, shownPath);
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
