using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using NavCluster.Errors;

namespace NavCluster.Seed;

/// <summary>Mutual TLS between nodes: each shows its certificate, and accepts only those that the authority signed.</summary>
public sealed class NodeTls(X509Certificate2 certificate, X509Certificate2Collection authorities)
{
    public X509Certificate2 Certificate { get; } = certificate;

    /// <summary>Reads tls.crt, tls.key and ca.crt, which is how a Kubernetes TLS secret is laid out.</summary>
    public static NodeTls Load(string folder)
    {
        try
        {
            using var pem = X509Certificate2.CreateFromPemFile(Path.Combine(folder, "tls.crt"), Path.Combine(folder, "tls.key"));
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(Path.Combine(folder, "ca.crt"));

            // Windows cannot use a key for TLS straight from PEM.
            return new(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null), authorities);
        }
        catch (Exception failure) when (failure is IOException or CryptographicException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"`tls` {folder} must hold tls.crt, tls.key and ca.crt as PEM: {failure.Message}", failure);
        }
    }

    internal DotNettySslSetup Setup() =>
        new(Certificate, suppressValidation: false, requireMutualAuthentication: true, (peer, _, _, _, _) => Trusts(peer));

    private bool Trusts(X509Certificate2? peer)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return peer is not null && chain.Build(peer);
    }
}
