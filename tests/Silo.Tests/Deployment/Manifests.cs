using D2DActors.Coordinator.Tests.Cli;
using k8s;
using k8s.Models;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace D2DActors.Silo.Tests.Deployment;

/// <summary>
/// The files of k8s/, read into the Kubernetes client's typed models. An unknown or misplaced field is an error.
/// </summary>
internal static class Manifests
{
    private static readonly Type[] Kinds =
    [
        typeof(V1Namespace), typeof(V1Service), typeof(V1StatefulSet), typeof(V1Deployment),
        typeof(V1PodDisruptionBudget),
        typeof(V1PersistentVolumeClaim), typeof(V1Job), typeof(V1Pod), typeof(V1NetworkPolicy),
    ];

    public static string Folder { get; } = Path.Combine(D2d.Repository, "k8s");

    public static string[] Files { get; } =
        [.. Directory.GetFiles(Folder, "*.yaml")
            .Select(path => Path.GetFileName(path))
            .Except(["kustomization.yaml", "scenario.yaml"])
            .Order()];

    public static object[] All { get; } =
        [.. Files.SelectMany(file => Read(File.ReadAllText(Path.Combine(Folder, file))))];

    public static V1PodTemplateSpec Redis => One<V1StatefulSet>().Spec.Template;

    public static V1PodTemplateSpec Silo => One<V1Deployment>().Spec.Template;

    public static V1PodTemplateSpec Coordinator => One<V1Job>().Spec.Template;

    public static T One<T>() => All.OfType<T>().Single();

    public static List<object> Read(string yaml) => KubernetesYaml.LoadAllFromString(
        yaml,
        Kinds.ToDictionary(kind => kind.GetKubernetesTypeMetadata() switch
        {
            { Group: "" or null } core => $"{core.ApiVersion}/{core.Kind}",
            var other => $"{other.Group}/{other.ApiVersion}/{other.Kind}",
        }),
        strict: true);

    /// <summary>Any YAML file of the checkout, as dictionaries, lists and strings.</summary>
    public static dynamic ReadPlain(string path) => new DeserializerBuilder().Build().Deserialize<object>(
        new MergingParser(new Parser(new StringReader(File.ReadAllText(Path.Combine(D2d.Repository, path))))));
}
