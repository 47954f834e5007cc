using System.CommandLine;
using System.Net;
using D2DActors.Coordinator.Tests.Cli;
using D2DActors.Silo.Tests.Connections;
using D2DActors.Silo.Tests.Processes;
using k8s.Models;
using YamlDotNet.Core;

namespace D2DActors.Silo.Tests.Deployment;

public sealed class KubernetesTests : IDisposable
{
    private readonly D2d _d2d = new();

    public void Dispose() => _d2d.Dispose();

    [Fact]
    public void The_manifests_fit_the_schema_and_the_kustomization_lists_them()
    {
        List<object> listed = Manifests.ReadPlain("k8s/kustomization.yaml")["resources"];

        Assert.Equal(Manifests.Files, listed.Cast<string>().Append("results-reader.yaml").Order());
        Assert.Equal(11, Manifests.All.Length);
    }

    [Theory]
    [InlineData("readinessProbe:", "readynessProbe:")]
    [InlineData("replicas: 3", "replicas: three")]
    public void The_schema_check_catches_a_slip(string right, string wrong) => Assert.ThrowsAny<YamlException>(() =>
        Manifests.Read(
            File.ReadAllText(Path.Combine(Manifests.Folder, "silos.yaml"))
                .Replace(right, wrong, StringComparison.Ordinal)));

    [Fact]
    public void Selectors_pick_the_pods_that_they_are_meant_for()
    {
        Assert.Equal(Manifests.Silo.Metadata.Labels, Manifests.One<V1Deployment>().Spec.Selector.MatchLabels);
        Assert.Equal(Manifests.Silo.Metadata.Labels, Manifests.One<V1PodDisruptionBudget>().Spec.Selector.MatchLabels);
        Assert.Equal(Manifests.Redis.Metadata.Labels, Manifests.One<V1StatefulSet>().Spec.Selector.MatchLabels);
        Assert.Equal(Manifests.Redis.Metadata.Labels, Manifests.One<V1Service>().Spec.Selector);
    }

    [Fact]
    public void The_network_policy_opens_the_ports_that_the_programs_use_and_only_to_those_who_need_them()
    {
        var flags = new SiloFlags();
        var command = new Command("d2d-silo");
        flags.AddTo(command);
        SiloSettings defaults = flags.Read(command.Parse("--cluster localhost"));

        Assert.Equal(
            [defaults.Port, defaults.GatewayPort, defaults.HttpPort],
            Manifests.Silo.Spec.Containers[0].Ports.Select(port => port.ContainerPort));
        Assert.Equal([$"{defaults.Port}"], OpenPorts(Manifests.Silo, Manifests.Silo));
        Assert.Equal([$"{defaults.GatewayPort}"], OpenPorts(Manifests.Coordinator, Manifests.Silo));
        Assert.Equal(["6379"], OpenPorts(Manifests.Silo, Manifests.Redis));
        Assert.Equal(["6379"], OpenPorts(Manifests.Coordinator, Manifests.Redis));
        Assert.Empty(OpenPorts(Manifests.Redis, Manifests.Silo));
    }

    [Fact]
    public void Every_pod_meets_the_restricted_standard_that_the_namespace_enforces() => Assert.All(
        [Manifests.Redis.Spec, Manifests.Silo.Spec, Manifests.Coordinator.Spec, Manifests.One<V1Pod>().Spec],
        pod =>
        {
            V1Container container = Assert.Single(pod.Containers);
            Assert.Equal(
                (true, "RuntimeDefault"), (pod.SecurityContext.RunAsNonRoot, pod.SecurityContext.SeccompProfile.Type));
            Assert.Equal(
                (false, "ALL"),
                (container.SecurityContext.AllowPrivilegeEscalation,
                    container.SecurityContext.Capabilities.Drop.Single()));
            Assert.Contains("memory", container.Resources.Limits);
        });

    [Fact]
    public async Task Processes_started_as_the_manifests_say_pass_their_probes_and_finish_the_job()
    {
        await Certificates.MakeAsync(_d2d.PathOf("certificates"));
        (await _d2d.RunAsync("check", Path.Combine(Manifests.Folder, "scenario.yaml"))).Succeeded();
        _d2d.Write("scenario/scenario.yaml", "{ scheduler: splitting, pairs: 30, slots: 100, warmup: 0 }");
        using RedisServer redis = AsContainer(Manifests.Redis).CreateRedis();
        await redis.StartAsync();
        Assert.Equal(3, Manifests.One<V1Deployment>().Spec.Replicas);
        Container replica = AsContainer(Manifests.Silo);
        using SiloProcess first = replica.StartSilo(redis);
        using SiloProcess second = replica.StartSilo(redis);
        using SiloProcess third = replica.StartSilo(redis);

        await AsContainer(Manifests.Coordinator).AssertRunsAsync(_d2d, redis);

        // Kubernetes may start a Job's pod again after it has finished.
        await AsContainer(Manifests.Coordinator).AssertRunsAsync(_d2d, redis);

        await first.PrintsAsync("mutual TLS");
        V1Container silo = Manifests.Silo.Spec.Containers[0];
        foreach (V1Probe probe in new[] { silo.StartupProbe, silo.ReadinessProbe, silo.LivenessProbe })
        {
            using HttpResponseMessage response = await first.GetAsync(probe.HttpGet.Path);
            Assert.Equal((HttpStatusCode.OK, "http"), (response.StatusCode, probe.HttpGet.Port.Value));
        }
    }

    [Fact]
    public void A_silo_listens_on_the_pods_own_address_of_either_kind()
    {
        IList<V1EnvVar> variables = Manifests.Silo.Spec.Containers[0].Env;

        Assert.Equal("status.podIP", variables.Single(one => one.Name == "D2D_LISTEN").ValueFrom.FieldRef.FieldPath);
        Assert.DoesNotContain(variables, one => one.Name == "D2D_ADVERTISE");
    }

    [Fact]
    public async Task A_scenario_with_a_trace_in_a_folder_can_be_put_on_the_volume_and_read_from_there()
    {
        V1PodSpec copier = Manifests.One<V1Pod>().Spec, job = Manifests.Coordinator.Spec;
        static (string Claim, string Path, bool? IsReadOnly, long? User) Volume(V1PodSpec pod)
        {
            V1Volume volume = pod.Volumes.Single(one => one.PersistentVolumeClaim is not null);
            V1VolumeMount mount = pod.Containers[0].VolumeMounts.Single(one => one.Name == volume.Name);
            string claim = volume.PersistentVolumeClaim.ClaimName;
            return (claim, mount.MountPath, mount.ReadOnlyProperty, pod.SecurityContext.RunAsUser);
        }

        Assert.Equal(("results", "/results", null, 1654), Volume(copier));
        Assert.Equal(Volume(job), Volume(copier));
        foreach (string file in (string[])["trace.yaml", "data/synthetic-rssi.csv"])
        {
            _d2d.Write($"results/inputs/{file}", File.ReadAllText(Path.Combine(D2d.Repository, "scenarios", file)));
        }

        (await _d2d.RunAsync("check results/inputs/trace.yaml")).Succeeded();
    }

    private static IEnumerable<string> OpenPorts(V1PodTemplateSpec from, V1PodTemplateSpec to)
    {
        static bool Picks(V1LabelSelector? selector, V1PodTemplateSpec pod) =>
            selector is not null && (selector.MatchLabels?.All(pod.Metadata.Labels.Contains) ?? true);
        return Manifests.All.OfType<V1NetworkPolicy>()
            .Where(policy => Picks(policy.Spec.PodSelector, to))
            .SelectMany(policy => policy.Spec.Ingress ?? [])
            .Where(rule => rule.FromProperty.Any(peer => Picks(peer.PodSelector, from)))
            .SelectMany(rule => rule.Ports, (_, port) => port.Port.Value);
    }

    /// <summary>
    /// Does what the kubelet does: fills in variables, expands them in arguments, and mounts volumes.
    /// </summary>
    private Container AsContainer(V1PodTemplateSpec pod)
    {
        V1Container container = pod.Spec.Containers[0];
        var variables = container.Env.ToDictionary(variable => variable.Name, variable => variable.ValueFrom switch
        {
            null => variable.Value,
            { FieldRef.FieldPath: "status.podIP" } => "127.0.0.1",
            { SecretKeyRef: { Name: "redis", Key: "password" } } => "a secret, with odd @characters",
            _ => throw new InvalidOperationException($"The operator's guide makes no source for {variable.Name}."),
        });
        string Expand(string word) => variables.Aggregate(
            word, (text, variable) => text.Replace($"$({variable.Key})", variable.Value, StringComparison.Ordinal));
        string? SecretOf(V1VolumeMount mount) =>
            pod.Spec.Volumes?.Single(volume => volume.Name == mount.Name).Secret?.SecretName;
        string FolderOf(V1VolumeMount mount) => SecretOf(mount) switch
        {
            "silo-tls" => _d2d.PathOf("certificates/silo"),
            "coordinator-tls" => _d2d.PathOf("certificates/coordinator"),
            _ => Directory.CreateDirectory(_d2d.PathOf(mount.Name)).FullName,
        };
        return new Container(
            [.. container.Command.Concat(container.Args ?? []).Select(Expand)],
            variables,
            container.VolumeMounts.ToDictionary(mount => mount.MountPath, FolderOf));
    }
}
