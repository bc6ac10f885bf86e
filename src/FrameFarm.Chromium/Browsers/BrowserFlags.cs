using PuppeteerSharp;

namespace FrameFarm.Chromium.Browsers;

/// <summary>What Chromium is started with.</summary>
internal static class BrowserFlags
{
    private const string NoSandbox = "--no-sandbox";

    /// <summary>Every machine paints in software, so that none has its own pixels.</summary>
    private static readonly string[] Painting =
    [
        "--disable-gpu",
        "--enable-unsafe-swiftshader",
        "--disable-lcd-text",
        // Without this, web fonts and fallback fonts are set on whole pixels.
        "--font-render-hinting=slight",
        // Otherwise an SVG's systemLanguage follows the machine's locale.
        "--accept-lang=en-US,en",
    ];

    /// <summary>A capture has all of its frame, and nothing of those before.</summary>
    private static readonly string[] Capturing =
    [
        "--disable-threaded-animation",
        "--disable-threaded-scrolling",
        "--disable-checker-imaging",
        "--disable-partial-raster",
        "--disable-smooth-scrolling",
    ];

    /// <summary>
    /// The page's requests are answered before they reach the network. These close the other ways to it, such
    /// as WebSocket and WebRTC: no name or number resolves, and nothing goes round the proxy, which does not
    /// exist.
    /// </summary>
    private static readonly string[] Offline =
    [
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--proxy-server=http://proxy.invalid",
        "--proxy-bypass-list=<-loopback>",
        "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--disable-quic",
        "--disable-component-update",
    ];

    /// <summary>Chromium refuses to start its sandbox as root.</summary>
    public static bool HasSandbox => OperatingSystem.IsWindows() || !Environment.IsPrivilegedProcess;

    /// <param name="profile">The folder for the browser's own files.</param>
    public static List<string> For(string program, string profile)
    {
        var usual = Puppeteer.GetDefaultArgs(
            new LaunchOptions
            {
                HeadlessMode = BrowserLocator.IsShell(program) ? HeadlessMode.Shell : HeadlessMode.True,
                Args = [.. Painting, .. Capturing, .. Offline],
            }
        );

        // Puppeteer would open a first tab, which nobody needs, and lets a variable turn the sandbox off.
        var flags = usual.Except(["about:blank", NoSandbox]).ToList();
        flags.AddRange("--remote-debugging-pipe", "--no-startup-window", $"--user-data-dir={profile}");
        return HasSandbox ? flags : [.. flags, NoSandbox];
    }
}
