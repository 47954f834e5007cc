namespace D2DActors.Plugins;

/// <summary>A plug-in cannot be loaded. The message names the file, the cause and the fix.</summary>
public sealed class PluginException : Exception
{
    internal PluginException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
