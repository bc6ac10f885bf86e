using FrameFarm.Chromium.Recording;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Files;

namespace FrameFarm.Scripting.Running;

/// <summary>The files of one run: the project's own, and the pictures that WebGL has drawn.</summary>
internal sealed class RunFiles(string pageFile, StoryOptions options, Budget budget) : IResourceSource
{
    private readonly FolderFiles _folder = new(Bundler.FolderOf(pageFile), options, budget);
    private readonly Dictionary<string, ReadOnlyMemory<byte>> _pictures = [];
    private Spool? _spool;

    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Pictures => _pictures;

    public bool MayDownload => options is { Downloader: not null, ConfineFiles: false };

    /// <summary>
    /// Gives the picture's URL. It ends in a hash, so a picture that comes again is kept once.
    /// </summary>
    public string AddPicture(byte[] png)
    {
        // A browser asks for it by this name too, when it becomes a texture.
        var url = $"framefarm-webgl/{Bundle.HashOf(png)}.png";
        if (!_pictures.ContainsKey(url))
        {
            budget.Limits.CheckSoFar(Limit.BundleFiles, _pictures.Count + 1);
            _spool ??= new Spool(budget.Limits);
            _pictures[url] = _spool.Keep(png);
        }

        return url;
    }

    public ReadOnlyMemory<byte>? Read(string url) =>
        _pictures.TryGetValue(url, out var picture) ? picture : _folder.Read(url);

    public string? Explain(string url) => _folder.Explain(url);
}
