using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Pages;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Native.Pages;

/// <summary>
/// Compiles the pages and the scripts of a story's scenes. Each is measured while its scene is read, and
/// loaded once the story is laid out in time, since only then is it known how long the scene stays on
/// display.
/// </summary>
/// <param name="sheets">The story's style sheets, as they are for a scene that is alone on a page.</param>
internal sealed class PageCompiler(Compilation compilation, IReadOnlyList<string> sheets)
{
    /// <summary>
    /// It lies between the scene's background and its HTML, whatever the story's CSS says of canvases.
    /// </summary>
    private const string CanvasStyle =
        "all: initial; visibility: inherit; position: absolute; "
        + "left: 0; top: 0; width: 100%; height: 100%; z-index: -1";

    private readonly StoryBuilder _story = compilation.Story;
    private readonly IPageLoader _loader = compilation.Options.Pages!;
    private readonly List<Pending> _pending = [];
    private readonly HashSet<IElement> _scripted = [];

    /// <summary>The variables that scenes have named. The story's own are declared in its scope.</summary>
    private readonly HashSet<string> _variablesOfScenes = [];

    private double Fps => _story.Evaluator.Fps;

    public bool HasScripts(IElement scene) => _scripted.Contains(scene);

    public void NoteVariables(IEnumerable<string> names) => _variablesOfScenes.UnionWith(names);

    /// <summary>Gives a scene a page to show, with the variables as they stand.</summary>
    /// <param name="origin">When the scene starts, in seconds.</param>
    public PageRequest AddPage(IElement scene, Datum path, double origin)
    {
        var request = NewRequest(path) with { Path = _story.Evaluator.Text(path) };
        if (_story.Document.BorderSize(scene) is { Width: >= 1, Height: >= 1 } size)
        {
            request = request with
            {
                Width = (int)Math.Round(size.Width),
                Height = (int)Math.Round(size.Height),
            };
        }

        var canvas = _story.Document.Page.Document.CreateElement("canvas");
        _story.Document.Change(() =>
        {
            canvas.SetAttribute("width", $"{request.Width}");
            canvas.SetAttribute("height", $"{request.Height}");
            canvas.SetAttribute("style", CanvasStyle);
            var ownStyle = scene.GetAttribute("style") is { } own ? $"; {own}" : "";
            scene.SetAttribute("style", "isolation: isolate" + ownStyle);
            scene.AppendChild(canvas);
        });
        _pending.Add(new Pending(request, canvas, origin));
        return request;
    }

    /// <summary>
    /// Has a scene's scripts run, if it has any. Call it once the scenes in it have been read.
    /// </summary>
    /// <param name="scripts">Its <c>script</c> field.</param>
    /// <param name="markup">Where its HTML is written.</param>
    public PageRequest? AddScripts(IElement scene, Datum? scripts, Datum markup, double origin)
    {
        var inMarkup = PageScripts.In(scene).Where(script => !_scripted.Any(inner => inner.Contains(script)));
        if (scripts is null && !inMarkup.Any())
        {
            return null;
        }

        _scripted.Add(scene);
        var request = NewRequest(scripts ?? markup) with { Write = Write };
        _pending.Add(new Pending(request, scene, origin) { Scripts = scripts });
        return request;

        WrittenScene Write(IResourceSource files) =>
            new SceneWriter(
                _story.Document.Page,
                sheets,
                new SceneNodes(scene, _scripted),
                markup,
                files
            ).Write(scripts);
    }

    /// <summary>
    /// For how many seconds the longest of a scene's pages moves, of those that come to an end.
    /// </summary>
    /// <param name="isOnlyLength">Nothing else gives the scene any time.</param>
    public double LengthOf(IEnumerable<PageRequest> pages, bool isOnlyLength)
    {
        var lengths = pages.Select(page => (page.Place, Frames: _loader.Measure(page))).ToList();
        var longest = lengths.Max(page => page.Frames) ?? 0;
        if (longest > 1 || !isOnlyLength)
        {
            return longest > 1 ? longest / Fps : 0;
        }

        if (lengths.Find(page => page.Frames is null).Place is { } endless)
        {
            throw endless.Error("This never comes to an end, so the scene needs a \"duration\".");
        }

        if (longest == 1)
        {
            var message = "Nothing in this moves or tells its length, so the scene has one frame.";
            _story.Document.Warn(lengths[0].Place, $"{message} Give it a \"duration\".");
        }

        return longest / Fps;
    }

    /// <summary>
    /// Call it once all the scenes have their places on the timeline, and all classes their channels.
    /// </summary>
    public void Finish()
    {
        foreach (var pending in _pending)
        {
            var span = SpanOf(pending);
            if (_loader.Load(pending.Request, span.Length) is { } loaded)
            {
                Play(pending, loaded.Bundle, span);
            }
            else if (pending.Scripts is { } scripts)
            {
                _story.Document.Warn(
                    scripts,
                    "This has no effect unless it is run. If you trust it, add --trusted."
                );
            }
        }
    }

    private PageRequest NewRequest(Datum place)
    {
        var options = compilation.Options;
        var rate = options.Rate!.Value;
        return new PageRequest(_pending.Count + 1, place, options.Width, options.Height, rate, Variables());
    }

    private byte[] Variables()
    {
        var scope = _story.Evaluator.Scope;
        var variables = new SortedDictionary<string, Value>(StringComparer.Ordinal);

        // A dotted name is a field of an object.
        foreach (
            var name in scope.Declared.Keys.Concat(_variablesOfScenes).Select(name => name.Split('.')[0])
        )
        {
            if (scope.Find(name) is { } value)
            {
                variables[name] = value;
            }
        }

        return ValueJson.ObjectOf(variables);
    }

    private SceneSpan SpanOf(Pending pending)
    {
        var timeline = _story.Timeline;
        var around = timeline.Appearances.FindAll(appearance => appearance.Scene.Contains(pending.Element));
        return new SceneSpan(
            around.Select(appearance => appearance.Start).Append(0).Max(),
            _story.Evaluator.FrameAt(pending.Origin),
            around.Select(appearance => appearance.End).Append(timeline.FrameCount).Min()
        );
    }

    private void Play(Pending pending, Bundle page, SceneSpan span)
    {
        if (pending.Request.Path is null)
        {
            PlayScripts(pending, page, span);
        }
        else
        {
            var open = compilation.Options.OpenPage!;
            _story.Timeline.Pages.Films.Add(
                new PageFilm(pending.Element, page, span, open, _story.Document.Budget)
            );
        }

        foreach (var (blob, sound) in page.Sounds)
        {
            if (sound.Excerpt(0, span.Length / Fps, movedTo: span.Origin / Fps) is { } heard)
            {
                compilation.Media.Soundtrack.AddSound(
                    ClipLibrary.Open(page.Blobs[blob], "A sound", pending.Request.Place),
                    heard,
                    pending.Element
                );
            }
        }

        foreach (var track in page.Contents.Subtitles ?? [])
        {
            compilation.Media.Captions.AddSubtitles(
                track.Excerpts([(0, span.Length / Fps, span.Origin / Fps)])
            );
        }
    }

    private void PlayScripts(Pending pending, Bundle recorded, SceneSpan span)
    {
        var page = _story.Document.Page;
        var nodes = new SceneNodes(pending.Element, _scripted);
        SceneHome home = null!;
        _story.Document.Change(() => home = new SceneHome(page, nodes));

        var played = new SceneRecording(page, home, recorded, span, pending.Request.Place.File);
        var pages = _story.Timeline.Pages;
        pages.Recordings.Add(played);
        foreach (var element in nodes.Own.Where(element => !IsSwitchedByStory(element)))
        {
            pages.MovedByBrowser[element] = span.Start;
        }

        var driven = played.Recording.DrivenMedia.Select(url => Resources.Resolve("", url)).ToHashSet();
        compilation.Media.PlayedByScripts.UnionWith(nodes.Own.Where(IsDriven));
        played.WhenRemoved([.. nodes.Own.Where(IsUsedByStory)], WarnOfRemoval);

        bool IsDriven(IElement element) =>
            element.LocalName is "video" or "audio"
            && ClipLibrary.SourceOf(element)?.GetAttribute("src") is { } url
            && driven.Contains(Resources.Resolve("", url));

        void WarnOfRemoval(IElement element)
        {
            var what = ShowsPage(element)
                ? "the scene's page"
                : $"{Page.Describe(element)}, which a step moves";
            var mend = "Setting innerHTML replaces all that is inside. Use append or insertAdjacentHTML.";
            _story.Document.Warn(pending.Request.Place, $"A script removes {what}. {mend}");
        }
    }

    private bool ShowsPage(IElement element) =>
        _pending.Exists(one => one.Element == element && one.Request.Path is not null);

    private bool IsUsedByStory(IElement element) =>
        ShowsPage(element) || _story.Timeline.ChannelsOf(element).Count > 0;

    /// <summary>
    /// The browser has not seen the classes that steps change, nor what CSS does about those.
    /// </summary>
    private bool IsSwitchedByStory(IElement element) =>
        element
            .GetInclusiveAncestors()
            .OfType<IElement>()
            .SelectMany(_story.Timeline.ChannelsOf)
            .Any(channel => channel.Property == ClassChanges.Property);

    /// <param name="Element">The canvas that shows a page, or the scene that has scripts.</param>
    private sealed record Pending(PageRequest Request, IElement Element, double Origin)
    {
        public Datum? Scripts { get; init; }
    }
}
