using FrameFarm.Bundles;
using FrameFarm.Chromium.Browsers;
using FrameFarm.Chromium.Playing;
using FrameFarm.Chromium.Recording;
using FrameFarm.Chromium.Snapshots;
using FrameFarm.Compiling;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Chromium.Painting;

/// <summary>
/// Shows any frame of any story in a browser. FrameFarm's timeline says what the document is at that frame,
/// and the browser styles, lays out and paints it.
/// </summary>
internal sealed class SnapshotView(
    Browser browser,
    Bundle bundle,
    double scale,
    PluginList plugins,
    LimitSet limits
) : IFrameView
{
    private readonly WorkThread _thread = new();
    private readonly Budget _budget = new(limits);
    private List<string> _warnings = [];
    private CompiledStory? _story;
    private SnapshotFiles? _files;
    private BlankPage? _page;
    private (Tab Tab, SnapshotWriter Writer)? _open;

    /// <summary>What errors call the story's file.</summary>
    public string File { get; init; } = "bundle";

    /// <summary>Gives the files that the bundle lacks, while that is still being made.</summary>
    public IResourceSource? Folder { get; init; }

    /// <inheritdoc cref="SnapshotFiles.Added"/>
    public IEnumerable<KeyValuePair<string, ReadOnlyMemory<byte>>> AddedFiles =>
        _files?.Added.AsEnumerable() ?? [];

    /// <summary>Of the files that the browser has asked for in vain, and of what it could not show.</summary>
    public IEnumerable<string> Warnings => _page?.Site.Warnings.Concat(_warnings) ?? [];

    /// <summary>Has the browser lay a frame out, and read all that it needs for that.</summary>
    public async Task<Tab> ShowAsync(int frame, CancellationToken cancellation)
    {
        var (tab, writer) = _open ??= await OpenAsync(cancellation);
        await _thread;
        var snapshot = _budget.Show(() => writer.Write(frame), cancellation);
        _warnings = await tab.CallAsync<List<string>>($"showSnapshot({snapshot})", cancellation);
        return tab;
    }

    public async Task<byte[]> CaptureAsync(int frame, CancellationToken cancellation)
    {
        var tab = await ShowAsync(frame, cancellation);
        return await tab.CaptureAsync(scale, cancellation);
    }

    /// <summary>The fonts that the frames shown so far ask for.</summary>
    public async Task<List<FontUse>> ListFontsAsync(CancellationToken cancellation) =>
        _open is var (tab, _) ? await tab.CallAsync<List<FontUse>>($"fontUses()", cancellation) : [];

    public async ValueTask DisposeAsync()
    {
        _thread.Dispose();
        _story?.Dispose();
        if (_open is var (tab, _))
        {
            await tab.DisposeAsync();
        }
    }

    private IFrameSource OpenPage(Bundle page, double fit) =>
        new MixedEngine(new SkiaEngine(), allowsScripts: true).Open(page, fit * Math.Max(1, scale), limits);

    private async Task<(Tab, SnapshotWriter)> OpenAsync(CancellationToken cancellation)
    {
        await _thread;
        _story ??= _budget.Load(
            file: "",
            () => BundleCompiler.Compile(bundle, plugins, _budget, OpenPage),
            cancellation
        );
        _files = new SnapshotFiles(bundle, _story.Page.GivenSheets, Folder);
        _page = new BlankPage("snapshots/snapshots.js", _files)
        {
            Width = bundle.Facts.Width,
            Height = bundle.Facts.Height,
        };
        var tab = await _page.OpenAsync(browser, File, limits, cancellation);
        return (tab, new SnapshotWriter(_story.Player, _files.SheetUrls, scale));
    }
}
