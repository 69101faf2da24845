using System.Text.RegularExpressions;
using k8s;
using k8s.Models;

namespace NavCluster.Cli.Tests.Deployment;

/// <summary>A pod that the manifests would give.</summary>
/// <param name="DnsName">Its name under a headless service, if it has one before it is ready.</param>
internal sealed record Pod(string Name, string? DnsName, V1PodTemplateSpec Template)
{
    public V1Container Container => Template.Spec.Containers.Single();

    public string Role => Template.Metadata.Labels["app.kubernetes.io/component"];
}

/// <summary>What kubectl renders from a folder, read strictly, so that a misspelt field is an error.</summary>
internal sealed partial class Manifests(List<object> objects)
{
    public IEnumerable<Pod> Pods =>
    [
        .. All<V1StatefulSet>().SelectMany(set => Enumerable.Range(0, set.Spec.Replicas ?? 1).Select(number =>
            new Pod($"{set.Name()}-{number}", DnsName(set, number), set.Spec.Template))),
        .. All<V1Deployment>().SelectMany(set => Enumerable.Range(0, set.Spec.Replicas ?? 1).Select(number =>
            new Pod($"{set.Name()}-{number}", null, set.Spec.Template))),
    ];

    public static async Task<Manifests> Render(string folder)
    {
        var rendered = await ChildProcess.Run(
            Loopback.Program("kubectl"), ["kustomize", Path.Combine(AppContext.BaseDirectory, folder)]);
        Assert.True(rendered.Code == 0, rendered.Error);
        return new Manifests(KubernetesYaml.LoadAllFromString(rendered.Output, strict: true));
    }

    public IEnumerable<T> All<T>() => objects.OfType<T>();

    /// <summary>The variables that the kubelet would set, in its order.</summary>
    public Dictionary<string, string> Environment(Pod pod, string address, Func<string, string> secret)
    {
        var variables = (pod.Container.EnvFrom ?? [])
            .Where(source => source.ConfigMapRef is not null)
            .SelectMany(source => All<V1ConfigMap>().Single(map => map.Name() == source.ConfigMapRef.Name).Data)
            .ToDictionary();
        foreach (var variable in pod.Container.Env)
        {
            variables[variable.Name] = variable.ValueFrom switch
            {
                null => Reference().Replace(variable.Value, name => variables[name.Groups[1].Value]),
                { FieldRef.FieldPath: "status.podIP" } => address,
                { FieldRef.FieldPath: "metadata.name" } => pod.Name,
                var source => secret(source.SecretKeyRef.Key),
            };
        }
        return variables;
    }

    private string? DnsName(V1StatefulSet set, int number) =>
        All<V1Service>().Single(service => service.Name() == set.Spec.ServiceName).Spec
            is { ClusterIP: "None", PublishNotReadyAddresses: true }
            ? $"{set.Name()}-{number}.{set.Spec.ServiceName}"
            : null;

    [GeneratedRegex(@"\$\((\w+)\)")]
    private static partial Regex Reference();
}
