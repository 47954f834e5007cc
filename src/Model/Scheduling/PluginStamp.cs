namespace D2DActors.Model.Scheduling;

/// <summary>Names the code of a scheduler that came from a plug-in, as results and plans store it.</summary>
/// <param name="Scheduler">The scheduler's name.</param>
/// <param name="File">Its name without the folder, for messages. No code is ever loaded by it.</param>
/// <param name="Digest">The SHA-256 of the file's content, in hex.</param>
internal sealed record PluginStamp(string Scheduler, string File, string Digest)
{
    public override string ToString() => $"{File} (digest {Digest[..Math.Min(12, Digest.Length)]})";
}
