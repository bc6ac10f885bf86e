using System.Net;
using System.Net.Sockets;

namespace FrameFarm.Benchmarks.Chaos;

/// <summary>Passes connections on to a port on loopback, and can be cut.</summary>
internal sealed class BreakableLink : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private CancellationTokenSource _cut = new();

    public BreakableLink(int target)
    {
        _listener.Start();
        _ = AcceptAsync(target);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Drops every connection, and each new one for so long.</summary>
    public async Task CutAsync(TimeSpan time)
    {
        await _cut.CancelAsync();
        await Task.Delay(time);
        _cut = new CancellationTokenSource();
    }

    public void Dispose()
    {
        _listener.Dispose();
        _cut.Dispose();
    }

    private static async Task RelayAsync(TcpClient near, int target, CancellationToken cut)
    {
        using (near)
        {
            using var far = new TcpClient { NoDelay = true };
            near.NoDelay = true;
            await far.ConnectAsync(IPAddress.Loopback, target, cut);
            var (one, other) = (near.GetStream(), far.GetStream());
            await Task.WhenAny(one.CopyToAsync(other, cut), other.CopyToAsync(one, cut));
        }
    }

    private async Task AcceptAsync(int target)
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(), target, _cut.Token);
        }
    }
}
