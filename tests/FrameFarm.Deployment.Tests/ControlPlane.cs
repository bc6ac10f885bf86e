using System.Diagnostics;
using System.Security.Cryptography;

namespace FrameFarm.Deployment.Tests;

/// <summary>
/// A real kube-apiserver with its etcd, on loopback. Its default namespace enforces the restricted level of
/// pod security. It has no controllers and no machines, so nothing that it accepts is run.
/// </summary>
public sealed class ControlPlane : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private readonly Stack<Daemon> _daemons = [];
    private readonly string _token = Guid.NewGuid().ToString("N");
    private readonly int _port = Daemon.FreePort();

    private static bool IsInstalled => IsOnPath("kube-apiserver");

    public async ValueTask InitializeAsync()
    {
        if (!IsInstalled)
        {
            return;
        }

        var server = StartApiServer(await StartEtcdAsync());
        WriteKubeconfig();
        await server.WaitForAsync("Serving securely");
        await Eventually.TrueAsync(
            async () => (await TryAsync("get", "namespace", "default")).Status == 0,
            () => server.Log
        );
        await RunAsync("label", "namespace", "default", "pod-security.kubernetes.io/enforce=restricted");

        // A controller would make this account, and no pod is admitted without it.
        await RunAsync("create", "serviceaccount", "default");
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var daemon in _daemons)
        {
            await daemon.DisposeAsync();
        }

        _folder.Dispose();
    }

    /// <summary>Gives what kubectl printed, having checked that there was no error and no warning.</summary>
    internal async Task<string> RunAsync(params string[] arguments)
    {
        var result = await TryAsync(arguments);
        Assert.True(result is { Status: 0, Errors: "" }, result.Errors);
        return result.Text;
    }

    internal Task<ToolResult> TryAsync(params string[] arguments) =>
        Tool.RunAsync(Describe("kubectl", arguments));

    /// <summary>Describes a program in which kubectl knows this API server and no other.</summary>
    internal ProcessStartInfo Describe(string program, params string[] arguments)
    {
        Assert.SkipUnless(
            IsInstalled || IsOnPath("micromamba"),
            "There is no kube-apiserver, and no micromamba with which scripts/test would install it."
        );
        Assert.True(IsInstalled, "Run scripts/test, or put artifacts/servers/bin on the PATH.");
        var start = Tool.Describe(program, arguments);
        start.Environment["KUBECACHEDIR"] = _folder.PathOf("cache");
        start.Environment["KUBECONFIG"] = _folder.PathOf("kubeconfig");
        start.Environment["KUBERC"] = "off";
        return start;
    }

    /// <summary>Gives the path of a new file with these objects.</summary>
    internal string Save(string manifest) => _folder.Write($"{Guid.NewGuid():N}.yaml", manifest);

    private static bool IsOnPath(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    private async Task<string> StartEtcdAsync()
    {
        var clients = $"http://127.0.0.1:{Daemon.FreePort()}";
        var peers = $"http://127.0.0.1:{Daemon.FreePort()}";
        var etcd = Start(
            "etcd",
            $"--data-dir={_folder.PathOf("etcd")}",
            $"--listen-client-urls={clients}",
            $"--advertise-client-urls={clients}",
            $"--listen-peer-urls={peers}",
            $"--initial-advertise-peer-urls={peers}",
            $"--initial-cluster=default={peers}",
            "--unsafe-no-fsync"
        );
        await etcd.WaitForAsync("ready to serve client requests");
        return clients;
    }

    private Daemon StartApiServer(string etcd)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var keyFile = _folder.Write("accounts.pem", key.ExportECPrivateKeyPem());
        var users = _folder.Write("users.csv", $"{_token},tester,tester,system:masters");
        return Start(
            "kube-apiserver",
            $"--etcd-servers={etcd}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            $"--secure-port={_port}",
            $"--cert-dir={_folder.Root}",
            $"--token-auth-file={users}",
            "--authorization-mode=RBAC",
            $"--service-account-key-file={keyFile}",
            $"--service-account-signing-key-file={keyFile}",
            $"--service-account-issuer=https://127.0.0.1:{_port}",
            "--service-cluster-ip-range=10.0.0.0/24",
            // It would refuse to publish a loopback address as its own.
            "--endpoint-reconciler-type=none",
            // As in most clusters, it is then the namespace's level that keeps a privileged pod out.
            "--allow-privileged"
        );
    }

    private void WriteKubeconfig() =>
        _folder.Write(
            "kubeconfig",
            $$$"""
            apiVersion: v1
            kind: Config
            current-context: test
            contexts: [{name: test, context: {cluster: test, user: tester}}]
            users: [{name: tester, user: {token: "{{{_token}}}"}}]
            clusters:
              - name: test
                cluster: {server: "https://127.0.0.1:{{{_port}}}", certificate-authority: apiserver.crt}
            """
        );

    private Daemon Start(string program, params string[] arguments)
    {
        _daemons.Push(new Daemon(Tool.Describe(program, arguments)));
        return _daemons.Peek();
    }
}
