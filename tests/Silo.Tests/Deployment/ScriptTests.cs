using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Processes;

namespace D2DActors.Silo.Tests.Deployment;

/// <summary>The scripts for Kubernetes, run on a copy of their files, with stand-ins for docker and kubectl.</summary>
public sealed class ScriptTests : IDisposable
{
    private readonly D2d _d2d = new();

    public ScriptTests()
    {
        foreach (string file in (string[])["deploy/push-image.sh", "deploy/wait-for-job.sh", "k8s/kustomization.yaml"])
        {
            _d2d.Write(file, File.ReadAllText(Path.Combine(D2d.Repository, file)));
        }
    }

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public async Task Each_build_is_pushed_and_deployed_under_a_tag_of_its_own()
    {
        foreach (string hash in (string[])["0123456789ab", "ba9876543210"])
        {
            string docker = $$"""
                docker() { if [ "$1" = build ]; then printf sha256:{{hash}}ffff >"$5"; else echo "docker $*"; fi; }
                """;

            Outcome outcome = await RunAsync(docker, "deploy/push-image.sh lab:5000/d2dactors");

            outcome.Exited(0, $"docker push lab:5000/d2dactors:build-{hash}");
            Assert.Contains(
                $"newName: lab:5000/d2dactors\n    newTag: build-{hash}\n", _d2d.Read("k8s/kustomization.yaml"));
        }

        (await RunAsync("docker() { false; }", "deploy/push-image.sh lab/d2dactors:1.0.0")).Refused("without a tag");
    }

    [Theory]
    [InlineData("SuccessCriteriaMet Complete", 0, "is complete")]
    [InlineData("FailureTarget Failed", 1, "the pod's last words")]
    public async Task The_wait_ends_when_the_Job_does_either_way(string conditions, int exitCode, string phrase)
    {
        // Each call gets the next line: a Job that runs, one that is about to end, and one that has ended.
        _d2d.Write("answers", $"\n{conditions.Split(' ')[0]}\n{conditions}\nthe pod's last words\n");
        const string Kubectl = "kubectl() { head -n 1 answers; sed 1d answers >rest; mv rest answers; }";

        (await RunAsync(Kubectl, "deploy/wait-for-job.sh")).Exited(exitCode, phrase);

        Assert.DoesNotContain(conditions, _d2d.Read("answers"));
    }

    private async Task<Outcome> RunAsync(string function, string command)
    {
        string script = $"{function}\nexport -f {function.Split('(')[0]}\nPOLL_SECONDS=0 bash {command}";
        using var shell = new ChildProcess("bash", ["-c", script], folder: _d2d.Folder);
        return await shell.WaitAsync();
    }
}
