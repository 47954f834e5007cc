using D2DActors.Inputs.Yaml;
using D2DActors.Model.Scenarios;

namespace D2DActors.Inputs.Channels;

/// <summary>A channel, and what the model does not keep of it: how the user gave it.</summary>
internal abstract class ChannelInput
{
    public abstract Channel Channel { get; }

    /// <summary>How many pairs a list of columns implies; 0 without one.</summary>
    public virtual int ListedPairs => 0;

    public virtual IEnumerable<string> Warnings(Scenario scenario) => [];

    public virtual IEnumerable<string> Describe() => [];

    public abstract string ToYaml(string? folder);
}

internal sealed class FadingInput(FadingChannel fading, bool hasLayout) : ChannelInput
{
    public override Channel Channel => fading;

    public override string ToYaml(string? folder) => YamlText.Map(
        ("fading", YamlText.Word(fading.Fading)),
        ("m", fading.Fading == Fading.Nakagami ? YamlText.Number(fading.Shape) : null),
        ("k", fading.Fading == Fading.Rician ? YamlText.Number(fading.Shape) : null),
        ("mean", hasLayout ? null : YamlText.Spread(fading.Mean)),
        ("doppler", YamlText.Number(fading.Doppler)));
}
