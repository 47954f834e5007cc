using System.Collections.Immutable;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Scenarios;

/// <summary>A scenario file as <c>d2d run</c> reads it, with its traces and tables, for programs.</summary>
public sealed class ScenarioFile
{
    private ScenarioFile(LoadedScenario loaded) => (Scenario, Warnings) = (loaded.Scenario, loaded.Warnings);

    /// <summary>It is fit to run. A <c>sweep:</c> block plays no part in it.</summary>
    public Scenario Scenario { get; }

    /// <summary>What to check in the input before trusting a result.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <param name="path">A YAML file.</param>
    /// <param name="settings">Keys that win over the file's, as <c>--set</c> takes them: "direct.mean=3".</param>
    /// <exception cref="InvalidDataException">Bad input. The message names the file, line and key.</exception>
    public static ScenarioFile Read(string path, params string[] settings)
    {
        try
        {
            Setting[] overrides = Setting.InOrder([.. settings.Select(Setting.Of)]);
            return new ScenarioFile(ScenarioSource.Open(path, overrides).Load());
        }
        catch (BadInputException fault)
        {
            throw new InvalidDataException(fault.Message, fault);
        }
    }
}
