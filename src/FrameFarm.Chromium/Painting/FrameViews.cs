using FrameFarm.Chromium.Browsers;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Chromium.Painting;

internal static class FrameViews
{
    /// <summary>
    /// A bundle that has a page's scripts is played. Of any other, the browser is given snapshots.
    /// </summary>
    public static IFrameView Open(
        Browser browser,
        Bundle bundle,
        double scale,
        PluginList plugins,
        LimitSet limits
    ) =>
        bundle.Contents.Resources.ContainsKey(PlayPlan.File)
            ? new PageView(browser, bundle, scale, limits)
            : new SnapshotView(browser, bundle, scale, plugins, limits);
}
