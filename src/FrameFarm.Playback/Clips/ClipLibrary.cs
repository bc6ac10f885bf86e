using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Images;
using FrameFarm.Limits;
using FrameFarm.Media;

namespace FrameFarm.Playback.Clips;

/// <summary>
/// The clips and sounds of one page. A video element shows the frame at the time in its
/// <see cref="TimeAttribute"/>.
/// </summary>
internal sealed class ClipLibrary : IClipSource
{
    /// <summary>
    /// Seconds from the start of the file. Being an attribute, it is edited and undone like all else in a
    /// frame.
    /// </summary>
    public const string TimeAttribute = "data-current-time";

    private readonly Page _page;
    private readonly string _storyFile;
    private readonly Dictionary<string, MediaFile> _files = [];
    private readonly Dictionary<(IElement Video, string Url), ClipPlayer> _players = [];

    /// <param name="storyFile">What errors call the file that the page's elements are written in.</param>
    public ClipLibrary(Page page, string storyFile)
    {
        _page = page;
        _storyFile = storyFile;
        Sources = new SourceChooser(page, source =>
            Open(source.GetAttribute("src")!, PlaceOf(source, "src"))
        );
        page.Clips = this;
    }

    public SourceChooser Sources { get; }

    /// <summary>The elements whose pictures have been asked for.</summary>
    public IEnumerable<IElement> Shown => _players.Keys.Select(key => key.Video).Distinct();

    /// <summary>The element that names a media element's file: itself, or its first <c>source</c>.</summary>
    public static IElement? SourceOf(IElement media) =>
        media
            .Children.Where(child => child.LocalName == "source")
            .Prepend(media)
            .FirstOrDefault(element => !string.IsNullOrWhiteSpace(element.GetAttribute("src")));

    /// <param name="place">Is blamed if the file is damaged.</param>
    public static MediaFile Open(
        ReadOnlyMemory<byte> content,
        string name,
        IPlace place,
        Budget? budget = null
    )
    {
        try
        {
            return budget is null ? MediaFile.Open(content) : MediaFile.Open(content, budget);
        }
        catch (InvalidDataException problem)
        {
            throw place.Error($"{name} {problem.Message}");
        }
    }

    /// <summary>A URL, short enough for a message.</summary>
    public static string NameOf(string url) =>
        url.StartsWith("data:", StringComparison.OrdinalIgnoreCase) ? "The data URL" : url;

    public NamedPlace PlaceOf(IElement element, string attribute) =>
        new(_storyFile, $"{Page.Describe(element)}, {attribute}");

    /// <summary>By a URL, as the page would read it.</summary>
    public ReadOnlyMemory<byte> Read(string url, IPlace place) =>
        _page.ReadFile(url) ?? throw place.Error($"{NameOf(url)} {_page.ExplainMissing(url)}");

    public MediaFile Open(string url, IPlace place)
    {
        if (!_files.TryGetValue(url, out var file))
        {
            file = Open(Read(url, place), NameOf(url), place, _page.Budget);
            _files[url] = file;
        }

        return file;
    }

    public Picture? FrameOf(IElement video)
    {
        var time = video.GetAttribute(TimeAttribute);
        var showsPoster = time is null && video.HasAttribute("poster");
        if (showsPoster || Sources.For(video)?.Element is not { } source)
        {
            return null;
        }

        var url = source.GetAttribute("src")!;
        if (!_players.TryGetValue((video, url), out var player))
        {
            var place = PlaceOf(source, "src");
            player = new ClipPlayer(Open(url, place), NameOf(url), place);
            _players[(video, url)] = player;
        }

        return player.At(time is null ? UrlFragment.Of(url).Start ?? 0 : JsNumber.ParseFloat(time));
    }

    /// <summary>
    /// Call for each frame that is shown, so that clips which have gone give up their processes.
    /// </summary>
    public void Tick()
    {
        foreach (var player in _players.Values)
        {
            player.Tick();
        }
    }

    public void Dispose()
    {
        foreach (var player in _players.Values)
        {
            player.Dispose();
        }
    }
}
