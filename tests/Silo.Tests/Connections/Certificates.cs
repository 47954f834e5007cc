using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Connections;

/// <summary>Certificates made as the operator's guide says, by deploy/make-certificates.sh.</summary>
internal static class Certificates
{
    public static async Task<string> MakeAsync(string folder)
    {
        using var script = new ChildProcess(
            "bash", [Path.Combine(D2d.Repository, "deploy", "make-certificates.sh"), folder]);
        (await script.WaitAsync()).Succeeded();
        return folder;
    }

    /// <summary>The flags for the certificate in a folder such as certificates/silo.</summary>
    public static string[] Flags(string folder) =>
        ["--tls-cert", $"{folder}/tls.crt", "--tls-key", $"{folder}/tls.key", "--tls-ca", $"{folder}/ca.crt"];
}
