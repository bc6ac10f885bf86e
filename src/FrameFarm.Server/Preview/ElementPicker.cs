using System.Drawing;
using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Farm;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Playback.Inspection;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Painting;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Options;

namespace FrameFarm.Server.Preview;

/// <param name="Box">Its x, y, width and height, in the story's pixels.</param>
/// <param name="Source">Where it is written, from the story's folder. Null if that is not known.</param>
internal sealed record PickedElement(string Name, string Text, string? Scene, float[] Box, FilePlace? Source);

/// <summary>Names what is at a point of a frame. It keeps the story compiled from one click to the next.</summary>
internal sealed class ElementPicker(PreviewSettings settings, FarmOptions farm) : IDisposable
{
    private const int MostListed = 8;

    private readonly Throttle _turns = new(atOnce: 1);
    private readonly WorkThread _thread = new();
    private readonly Budget _budget = new(farm.Limits);
    private (string Hash, CompiledStory Story)? _compiled;

    /// <summary>From the top down.</summary>
    public Task<List<PickedElement>> PickAsync(
        Bundle bundle,
        int frame,
        PointF point,
        CancellationToken cancellation
    )
    {
        return _turns.RunAsync(() => Task.Run(PickInTurnAsync, cancellation), cancellation);

        async Task<List<PickedElement>> PickInTurnAsync()
        {
            await _thread;
            try
            {
                var story = Compile(bundle);
                return _budget.Show(() => Pick(story, frame, point), CancellationToken.None);
            }
            catch
            {
                // It may be half-way between two frames.
                Discard();
                throw;
            }
        }
    }

    public void Dispose()
    {
        _turns.Dispose();
        _thread.Dispose();
        Discard();
    }

    private static List<IElement> Like(IElement element, IDocument document) =>
        [
            .. document.All.Where(other =>
                other.LocalName == element.LocalName
                && ElementNames.SelectorOf(other) == ElementNames.SelectorOf(element)
            ),
        ];

    private CompiledStory Compile(Bundle bundle)
    {
        if (_compiled?.Hash != bundle.Hash)
        {
            Discard();
            var story = _budget.Load(
                file: "",
                () => BundleCompiler.Compile(bundle, settings.Options.Plugins, _budget),
                CancellationToken.None
            );
            _compiled = (bundle.Hash, story);
        }

        return _compiled.Value.Story;
    }

    private void Discard()
    {
        _compiled?.Story.Dispose();
        _compiled = null;
    }

    private List<PickedElement> Pick(CompiledStory story, int frame, PointF point)
    {
        var file = StoryLoader.FindFile(settings.Path, settings.Options with { ConfineFiles = true });
        var name = Path.GetFileName(file);
        var isPage = Path.GetExtension(file).ToUpperInvariant() is ".HTML" or ".HTM" or ".SVG";
        using var written = isPage ? Markup.Parse(TextFile.Read(file, farm.Limits), _budget) : null;
        var scenes = new ElementScenes(story.Player.Timeline);

        story.Player.Document.Clips.Tick();
        story.Player.Show(frame);
        return
        [
            .. from hit in new HitTest(story.Page).At(point, story.Player.Document.Root).Take(MostListed)
            where !hit.Element.ClassList.Contains("ff-stage")
            select new PickedElement(
                ElementNames.SelectorOf(hit.Element),
                ElementNames.TextOf(hit.Element),
                scenes.Of(hit.Element),
                [hit.Box.X, hit.Box.Y, hit.Box.Width, hit.Box.Height],
                written is null ? BundleCompiler.Trace(hit.Element, name) : FindIn(written, hit.Element, name)
            ),
        ];
    }

    /// <summary>
    /// A page's bundle holds what its scripts made of it, so the element is looked for in the file. It is
    /// found unless scripts have added or removed others like it.
    /// </summary>
    private static FilePlace? FindIn(IDocument written, IElement element, string file)
    {
        var inFile = Like(element, written);
        var onShow = Like(element, element.Owner!);
        var twin = inFile.Count == onShow.Count ? inFile[onShow.IndexOf(element)] : null;
        return twin?.SourceReference?.Position is { } start
            ? new FilePlace(file, start.Line, start.Column)
            : null;
    }
}
