using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FrameFarm.Farm.Jobs;
using Orleans.Configuration;
using Orleans.Connections.Security;

namespace FrameFarm.Farm.Cluster;

/// <summary>How the silos of a cluster reach each other.</summary>
internal sealed record ClusterNetwork
{
    private const string ClusterName = "framefarm";

    /// <summary>By default, the one from which this machine reaches the database.</summary>
    public IPAddress? Address { get; init; }

    /// <summary>With 0, any that is free.</summary>
    public int SiloPort { get; init; }

    /// <summary>Where Orleans clients connect. With 0, they cannot.</summary>
    public int GatewayPort { get; init; }

    /// <summary>
    /// If set, all traffic uses TLS, and each side must show that it holds this certificate's key.
    /// </summary>
    public X509Certificate2? Certificate { get; init; }

    /// <exception cref="BadRequestException">The file is not a certificate with its key.</exception>
    public static X509Certificate2 LoadCertificate(string path)
    {
        try
        {
            // Windows' TLS cannot use a key that exists only in memory, as one read from PEM does.
            using var read = X509Certificate2.CreateFromPemFile(path);
            return X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), password: null);
        }
        catch (Exception error) when (IsUnreadable(error))
        {
            throw new BadRequestException(
                $"{path}: give one PEM file with both a certificate and its private key. {error.Message}"
            );
        }
    }

    /// <summary>A database holds one farm, so every cluster may have the same name.</summary>
    public static void NameCluster(ClusterOptions cluster)
    {
        cluster.ClusterId = ClusterName;
        cluster.ServiceId = ClusterName;
    }

    internal static int FindFreePort(IPAddress address)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(address, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    /// <summary>
    /// Nodes come and go under any address, so they are known by the certificate itself and not by a name in
    /// it.
    /// </summary>
    internal static Action<TlsOptions> TrustOnly(X509Certificate2 certificate) =>
        tls =>
        {
            tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
            tls.RemoteCertificateValidation = (remote, _, _) =>
                remote.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span);
            tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = ClusterName;
        };

    private static bool IsUnreadable(Exception error) =>
        error is CryptographicException or IOException or UnauthorizedAccessException or ArgumentException;
}
