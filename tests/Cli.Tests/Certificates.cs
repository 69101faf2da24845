using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace NavCluster.Cli.Tests;

internal static class Certificates
{
    /// <summary>Writes a new authority, and a node's certificate signed by it, into the folder.</summary>
    public static string Write(string folder)
    {
        var (from, until) = (DateTimeOffset.UtcNow.AddHours(-1), DateTimeOffset.UtcNow.AddHours(1));
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var nodeKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(from, until);
        using var node = new CertificateRequest("CN=node", nodeKey, HashAlgorithmName.SHA256).Create(authority, from, until, [1]);

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "ca.crt"), authority.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "tls.crt"), node.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, "tls.key"), nodeKey.ExportPkcs8PrivateKeyPem());
        return folder;
    }
}
