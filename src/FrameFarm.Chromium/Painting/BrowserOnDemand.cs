using FrameFarm.Chromium.Browsers;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Painting;

/// <summary>
/// Captures a bundle's frames in a browser that runs only while they are asked for. A busy worker keeps the
/// sources of jobs that have ended, and a preview keeps its own for hours.
/// </summary>
internal sealed class BrowserOnDemand : IAsyncDisposable
{
    private static readonly TimeSpan KeepIdleFor = TimeSpan.FromSeconds(20);

    private readonly SemaphoreSlim _turn = new(1);
    private readonly Bundle _bundle;
    private readonly Func<Browser, IFrameView> _openView;
    private readonly LimitSet _limits;
    private readonly Timer _idle;
    private Browser? _browser;
    private IFrameView? _view;

    public BrowserOnDemand(Bundle bundle, LimitSet limits, Func<Browser, IFrameView> openView)
    {
        _bundle = bundle;
        _openView = openView;
        _limits = limits;
        _idle = new Timer(state => _ = EndBrowserAsync());
    }

    /// <inheritdoc cref="IFrameView.CaptureAsync"/>
    public async Task<byte[]> CaptureAsync(int frame, CancellationToken cancellation)
    {
        await _turn.WaitAsync(cancellation);
        try
        {
            _idle.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            _browser ??= await Browser.StartAsync(_limits, fontsOf: _bundle, cancellation);
            _view ??= _openView(_browser);
            return await _view.CaptureAsync(frame, cancellation);
        }
        finally
        {
            _idle.Change(KeepIdleFor, Timeout.InfiniteTimeSpan);
            _turn.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _idle.DisposeAsync();
        await EndBrowserAsync();
        _turn.Dispose();
    }

    private async Task EndBrowserAsync()
    {
        await _turn.WaitAsync();
        try
        {
            // The browser goes first, since a tab that hangs would be slow to close.
            var (browser, view) = (_browser, _view);
            (_browser, _view) = (null, null);
            await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
            await (view?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
        finally
        {
            _turn.Release();
        }
    }
}
