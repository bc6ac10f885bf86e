using System.ComponentModel;
using System.Diagnostics;
using FrameFarm.Stories.Bundles;
using PuppeteerSharp;
using PuppeteerSharp.Transport;

namespace FrameFarm.Chromium.Browsers;

/// <summary>Starts Chromium in a folder of its own, and hands it to Puppeteer.</summary>
internal sealed class BrowserConnection : IAsyncDisposable
{
    private const string NoSandbox =
        "It cannot set up its sandbox, without which it runs no page. Allow unprivileged user namespaces, or on "
        + "Debian install chromium-sandbox. docs/deploying.md has the settings for a container.";

    private const int LinesQuoted = 3;

    private static readonly TimeSpan PatienceWithStart = TimeSpan.FromMinutes(1);

    private readonly BrowserFolder _folder = new();
    private BrowserProcess? _process;
    private IBrowser? _chromium;

    private BrowserConnection() { }

    public BrowserProcess Process => _process!;

    public IBrowser Chromium => _chromium!;

    /// <summary>The browser's own, in which every request of every tab, frame and worker is paused.</summary>
    public ICDPSession Session { get; private set; } = null!;

    /// <param name="fontsOf">The bundle whose fonts take the place of the machine's.</param>
    /// <exception cref="BrowserException">There is no browser, or it does not start.</exception>
    public static async Task<BrowserConnection> OpenAsync(Bundle? fontsOf, CancellationToken cancellation)
    {
        var program = BrowserLocator.Require();
        var connection = new BrowserConnection();
        try
        {
            await connection.StartAsync(program, fontsOf, cancellation);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        // This fails the calls that still wait for an answer.
        _chromium?.Disconnect();
        if (_process is not null)
        {
            await _process.DisposeAsync();
        }

        _folder.Dispose();
    }

    private static string Explain(string[] log)
    {
        var fatal = log.Where(line => line.Contains("FATAL", StringComparison.Ordinal));
        var isSandbox =
            fatal.Any(line => line.Contains("sandbox", StringComparison.OrdinalIgnoreCase))
            || log.Any(line => line.Contains("No usable sandbox", StringComparison.Ordinal))
            || log.Any(line => line.Contains("move to new namespace", StringComparison.Ordinal));
        return isSandbox
            ? NoSandbox
            : string.Join(' ', log.TakeLast(LinesQuoted).DefaultIfEmpty("It ended at once."));
    }

    private async Task StartAsync(string program, Bundle? fontsOf, CancellationToken cancellation)
    {
        try
        {
            var fontSettings = await BrowserFonts.ConfigureAsync(fontsOf, _folder);
            _process = new BrowserProcess(Describe(program, fontSettings), _folder.Root);
            var connecting = ConnectAsync();
            await Task.WhenAny(connecting, _process.Ended).WaitAsync(PatienceWithStart, cancellation);
            if (!connecting.IsCompletedSuccessfully)
            {
                throw Failure(Explain(await _process.LastWordsAsync()), connecting.Exception);
            }
        }
        catch (Win32Exception error)
        {
            throw Failure(error.Message, error);
        }
        catch (TimeoutException error)
        {
            throw Failure("It does not answer.", error);
        }

        BrowserException Failure(string reason, Exception? cause) =>
            new($"{program} did not start. {reason}", cause);
    }

    private ProcessStartInfo Describe(string program, string? fontSettings)
    {
        var flags = BrowserFlags.For(program, _folder.PathOf("profile"));
        var start = new ProcessStartInfo(Path.GetFullPath(program), flags);
        BrowserEnvironment.RemoveSecrets(start.Environment);
        BrowserEnvironment.KeepFilesIn(_folder, start.Environment);
        if (fontSettings is not null)
        {
            start.Environment["FONTCONFIG_FILE"] = fontSettings;
        }

        return start;
    }

    private async Task ConnectAsync()
    {
        var options = new ConnectOptions
        {
            // Puppeteer wants an address, which it only passes to the factory.
            BrowserWSEndpoint = "pipe:",
            TransportFactory = (_, _, _) => Task.FromResult<IConnectionTransport>(OpenPipes()),
            DefaultViewport = null,
            NetworkEnabled = false,
            IssuesEnabled = false,

            // The tab holds each call to the story's limits.
            ProtocolTimeout = int.MaxValue,
        };
        _chromium = await Puppeteer.ConnectAsync(options);
        Session = await _chromium.CreateCDPSessionAsync();
        await Session.SendAsync("Fetch.enable");
    }

    private PipeTransport OpenPipes()
    {
        var pipes = new PipeTransport(Process.Commands, Process.Answers);
        pipes.Start();
        return pipes;
    }
}
