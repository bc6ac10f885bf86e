using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Painting;
using FrameFarm.Chromium.Playing;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Tests;

public sealed class BundledFontTests : IDisposable
{
    private const string ManyFonts = """
        <style>p { margin: 0; font-size: 16px } .late { font: italic bold 16px Courier }</style>
        <p>Arial <b>bold</b> <i>italic</i> <span style="font-family: Missing">default</span>
        <code>mono</code> <span style="font-family: system-ui; font-weight: 600">system</span>
        <span style="font-family: Helvetica">Helvetica</span> <span style="font-family: cursive">cursive</span>
        <p>→ ★ ✓ 😀 ❤️ مرحبا שלום <b>直す 한글</b>
        <span lang="zh-CN">直骨</span> <span lang="zh-TW">直骨</span>
        <p id="late">late <button>button</button><input value="field" size="4"></p>
        <iframe height="40"
          srcdoc="<body style='margin: 0; font: bold 16px DejaVu Serif'>frame தமிழ்"></iframe>
        <canvas width="320" height="50"></canvas>
        <script>
          const context = document.querySelector("canvas").getContext("2d");
          context.font = "italic 18px 'Times New Roman'";
          context.fillText("canvas हिन्दी", 0, 20);
          setTimeout(() => {
            late.className = "late";
            context.font = "bold 18px 'Noto Serif', serif";
            context.fillText("later ไทย", 150, 20);
          }, 100);
          framefarm.duration = 0.2;
        </script>
        """;

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task The_bundles_fonts_alone_give_the_very_picture_that_the_machines_do()
    {
        var bundle = (await _site.LoadBodyAsync(ManyFonts, EngineChoice.Chromium)).Bundle;
        var ofMachine = await CaptureAsync(bundle, fontsOf: null);
        Assert.Equal(ofMachine, await CaptureAsync(bundle, fontsOf: bundle));

        // The machine's own are out of the browser's sight.
        var serifs = bundle.Contents.Resources.Keys.Where(name =>
            name.StartsWith("font:noto serif", StringComparison.Ordinal)
        );
        Assert.NotEqual(ofMachine, await CaptureAsync(bundle, fontsOf: bundle.Without(serifs.ToHashSet())));
    }

    private static async Task<byte[]> CaptureAsync(Bundle bundle, Bundle? fontsOf)
    {
        var cancellation = TestContext.Current.CancellationToken;
        await using var browser = await Browser.StartAsync(LimitSet.Defaults, fontsOf, cancellation);
        await using var view = new PageView(browser, bundle, scale: 1, LimitSet.Defaults);
        return await view.CaptureAsync(frame: 1, cancellation);
    }
}
