using System.Text;
using FrameFarm.Html.Documents;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Downloads;
using FrameFarm.Stories.Files;

namespace FrameFarm.Chromium.Snapshots;

/// <summary>
/// What a snapshot's tab may read: the bundle's files, and as files too the sheets that its page is given.
/// </summary>
internal sealed class SnapshotFiles : IResourceSource
{
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _made = [];
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _added = [];
    private readonly List<string> _sheetUrls = [];
    private readonly BundledFiles _bundled;
    private readonly IResourceSource? _folder;

    /// <param name="folder">Gives what the bundle lacks, while that is still being made.</param>
    public SnapshotFiles(Bundle bundle, IEnumerable<StyleSheetSource> sheets, IResourceSource? folder)
    {
        _bundled = new BundledFiles(bundle);
        _folder = folder;

        // A bundle has a URL as it was written, and a browser asks for it in its normal form.
        foreach (var name in bundle.Contents.Resources.Keys.Where(Downloader.Takes))
        {
            if (Uri.TryCreate(name, UriKind.Absolute, out var url))
            {
                _made[url.GetLeftPart(UriPartial.Query)] = _bundled.Read(name)!.Value;
            }
        }

        foreach (var sheet in sheets)
        {
            AddSheet(sheet.Text, sheet.Folder);
        }
    }

    /// <summary>Of the sheets that come before the document's own, in order.</summary>
    public IReadOnlyList<string> SheetUrls => _sheetUrls;

    /// <summary>
    /// What has been read from the folder: the files that a browser asks for, and Skia does not.
    /// </summary>
    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Added => _added;

    public ReadOnlyMemory<byte>? Read(string url)
    {
        if (_made.TryGetValue(url, out var made))
        {
            return made;
        }

        if (_bundled.Read(url) is { } bundled)
        {
            return bundled;
        }

        var found = _folder?.Read(url);
        if (found is { } content)
        {
            _added[url] = content;
        }

        return found;
    }

    public string? Explain(string url) => _folder?.Explain(url);

    /// <summary>A sheet is served from its own folder, since its URLs count from there.</summary>
    private void AddSheet(string css, string folder)
    {
        var name = Resources.Resolve(folder, $"framefarm-sheet-{_sheetUrls.Count}.css");
        _made[name] = Encoding.UTF8.GetBytes(css);
        _sheetUrls.Add(
            Downloader.Takes(name) ? name : string.Join('/', name.Split('/').Select(Uri.EscapeDataString))
        );
    }
}
