using FrameFarm.Chromium.Browsers;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Server;

/// <summary>Finds the browser of a process with <c>--allow-scripts</c> before that takes any work.</summary>
internal static class HostBrowser
{
    /// <summary>Gives the reason if a server's own workers must do without one.</summary>
    /// <exception cref="BrowserException">A node has none that works.</exception>
    public static async Task<string?> CheckAsync(NodeBrowser? browser, NodeSettings node, bool isServer)
    {
        if (browser is null || node.Workers == 0)
        {
            return null;
        }

        try
        {
            await browser.FindAsync();
            return null;
        }
        catch (BrowserException error) when (isServer)
        {
            // It can still accept such jobs for other nodes.
            return error.Message;
        }
    }

    public static NodeBrowser? For(NodeSettings node, CancellationToken stop) =>
        node.AllowsScripts ? new NodeBrowser(() => TryOutAsync(node, stop)) : null;

    private static async Task<string> TryOutAsync(NodeSettings node, CancellationToken stop)
    {
        var version = await BrowserVersion.OfAsync(BrowserLocator.Require("--allow-scripts"));

        // Only a start shows whether the system lets it have its sandbox.
        if (BrowserFlags.HasSandbox)
        {
            await using var trial = await Browser.StartAsync(node.Limits, fontsOf: null, stop);
        }

        return version;
    }
}
