using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Sites;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;

namespace FrameFarm.Chromium.Painting;

/// <summary>
/// Shows any frame of a bundle's page in a browser. A page can only go forwards, so an earlier frame means
/// playing it again from its start.
/// </summary>
internal sealed class PageView(Browser browser, Bundle bundle, double scale, LimitSet limits) : IFrameView
{
    private readonly PlayPlan _plan = PlayPlan.In(bundle);
    private Tab? _tab;
    private int _frame;

    public async Task<byte[]> CaptureAsync(int frame, CancellationToken cancellation)
    {
        if (frame < _frame)
        {
            await DisposeAsync();
        }

        _tab ??= await OpenAsync(cancellation);
        _frame = frame;
        var firstNeeded = _plan.FirstNeededBy(frame);
        while (true)
        {
            // Each turn is held to the limit of one frame.
            var state = await _tab.CallAsync<string>($"show({frame}, {firstNeeded})", cancellation);
            if (state == "playing")
            {
                continue;
            }

            // A doubtful capture only clears the way for a clip's picture to be sent again.
            var picture = await _tab.CaptureAsync(scale, cancellation);
            if (state == "shown")
            {
                return picture;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_tab is { } tab)
        {
            _tab = null;
            await tab.DisposeAsync();
        }
    }

    /// <summary>
    /// A script may choose its files by <c>devicePixelRatio</c>, which was 1 when it was recorded.
    /// </summary>
    private void RefuseIfNew(string name)
    {
        if (scale != 1 && !_plan.Missing.Contains(name))
        {
            var message =
                $"The page asks for {name} only at this scale, so it is not in the bundle. "
                + "Load it at every scale, or use --width and --height in place of --scale.";
            throw new StoryException(new Diagnostic(_plan.Settings.Name, message));
        }
    }

    private Task<Tab> OpenAsync(CancellationToken cancellation)
    {
        // The manifest's size has been held to the limits.
        var settings = _plan.Settings with
        {
            Purpose = PlayPurpose.Show,
            Width = bundle.Facts.Width,
            Height = bundle.Facts.Height,
            Scale = scale,
        };
        var site = new PageSite(settings.Name, new BundledFiles(bundle)) { OnMissing = RefuseIfNew };
        return Tab.OpenAsync(browser, site, settings, new TabOptions(settings.Name, limits), cancellation);
    }
}
