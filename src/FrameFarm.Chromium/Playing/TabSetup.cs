using FrameFarm.Chromium.Browsers;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;

namespace FrameFarm.Chromium.Playing;

/// <summary>
/// The DevTools commands that make a new tab the same on every machine, before it loads its page.
/// </summary>
internal static class TabSetup
{
    /// <summary>
    /// The function by which the player says that its page must be in sight. visibility.js calls it.
    /// </summary>
    public const string ShowBinding = "framefarmShow";

    public static IEnumerable<(string Method, object? Arguments)> For(PlaySettings settings)
    {
        var clear = new Dictionary<string, int>
        {
            ["r"] = 0,
            ["g"] = 0,
            ["b"] = 0,
            ["a"] = 0,
        };
        yield return ("Emulation.setDeviceMetricsOverride", ScreenOf(settings));
        yield return ("Emulation.setDefaultBackgroundColorOverride", new { color = clear });
        yield return ("Emulation.setTimezoneOverride", new { timezoneId = "UTC" });
        yield return ("Emulation.setLocaleOverride", new { locale = "en-US" });
        yield return ("Page.setFontFamilies", new { fontFamilies = GenericFamilies() });
        yield return ("Runtime.addBinding", new { name = ShowBinding });
        yield return ("Page.addScriptToEvaluateOnNewDocument", new { source = PlayerScript.With(settings) });

        // The browser's own timeline stands still, and animations.js moves each animation.
        yield return ("Animation.enable", null);
        yield return ("Animation.setPlaybackRate", new { playbackRate = 0 });

        // Freezing a tab hides it, and thawing leaves it hidden. Then it paints only to be captured. Any
        // other painting would come at a real time, and Chromium keeps the scale at which it first drew some
        // layers.
        yield return ("Page.setWebLifecycleState", new { state = "frozen" });
        yield return ("Page.setWebLifecycleState", new { state = "active" });
    }

    private static object ScreenOf(PlaySettings settings) =>
        new
        {
            width = settings.Width,
            height = settings.Height,
            screenWidth = settings.Width,
            screenHeight = settings.Height,
            deviceScaleFactor = 1,
            mobile = false,
        };

    /// <summary>The generic families, as Skia's side reads them.</summary>
    private static object GenericFamilies()
    {
        return new
        {
            standard = Installed("serif"),
            serif = Installed("serif"),
            sansSerif = Installed("sans-serif"),
            @fixed = Installed("monospace"),
            cursive = Installed("cursive"),
            fantasy = Installed("fantasy"),
        };

        // A browser with private fonts is told of their stand-ins. Any other has those of this machine.
        static string Installed(string name)
        {
            var choices = FamilyNames.Choices(new FontFamily(name, IsGeneric: true));
            return BrowserFonts.CanBePrivate
                ? choices[0]
                : MachineFonts.FirstInstalled(choices) ?? choices[0];
        }
    }
}
