using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html;
using FrameFarm.Html.Images;
using FrameFarm.Media;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Clips;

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
    private readonly Dictionary<string, MediaFile> _files = [];
    private readonly Dictionary<(IElement, string), ClipPlayer> _players = [];

    public ClipLibrary(Page page)
    {
        _page = page;
        page.Clips = this;
    }

    /// <summary>What errors call the file that the page's elements are written in.</summary>
    public string StoryFile { get; set; } = "the page";

    /// <summary>The elements whose pictures have been asked for.</summary>
    public IEnumerable<IElement> Shown => _players.Keys.Select(key => key.Item1).Distinct();

    /// <summary>The element that names a media element's file: itself, or its first <c>source</c>.</summary>
    public static IElement? SourceOf(IElement media) =>
        media
            .Children.Where(child => child.LocalName == "source")
            .Prepend(media)
            .FirstOrDefault(element => !string.IsNullOrWhiteSpace(element.GetAttribute("src")));

    /// <param name="place">Is blamed if the file is damaged.</param>
    public static MediaFile Open(ReadOnlyMemory<byte> content, string name, Datum place)
    {
        try
        {
            return MediaFile.Open(content);
        }
        catch (InvalidDataException problem)
        {
            throw place.Error($"{name} {problem.Message}");
        }
    }

    /// <summary>A URL, short enough for a message.</summary>
    public static string NameOf(Datum src) =>
        src.Text.StartsWith("data:", StringComparison.OrdinalIgnoreCase) ? "The data URL" : src.Text;

    /// <summary>An attribute as a story's data, so that it is read, and blamed, as any other.</summary>
    public Datum? Attribute(IElement element, string name)
    {
        if (element.GetAttribute(name) is not { } text)
        {
            return null;
        }

        var isNumber =
            double.IsFinite(JsNumber.ParseFloat(text, out var rest)) && rest.IsEmpty && name != "src";
        var value = new Datum(isNumber ? JsNumber.ParseFloat(text) : text, StoryFile);
        _ = new Datum(
            new OrderedDictionary<string, Datum> { [$"{Page.Describe(element)}, {name}"] = value },
            StoryFile
        );
        return value;
    }

    /// <summary>By a URL, as the page would read it.</summary>
    public ReadOnlyMemory<byte> Read(Datum src, string url) =>
        _page.ReadFile(url) ?? throw src.Error($"{NameOf(src)} {_page.ExplainMissing(url)}");

    public MediaFile Open(Datum src, string url) =>
        _files.TryGetValue(url, out var file) ? file : _files[url] = Open(Read(src, url), NameOf(src), src);

    public Picture? FrameOf(IElement video)
    {
        var time = video.GetAttribute(TimeAttribute);
        if (SourceOf(video) is not { } source || (time is null && video.HasAttribute("poster")))
        {
            return null;
        }

        var url = source.GetAttribute("src")!;
        if (!_players.TryGetValue((video, url), out var player))
        {
            var src = Attribute(source, "src")!;
            _players[(video, url)] = player = new ClipPlayer(Open(src, url), NameOf(src), src);
        }

        return player.At(JsNumber.ParseFloat(time ?? "0"));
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
