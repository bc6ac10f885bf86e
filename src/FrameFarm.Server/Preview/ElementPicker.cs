using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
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
                return _budget.Show(() => Pick(bundle, story, frame, point), CancellationToken.None);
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

    private List<PickedElement> Pick(Bundle bundle, CompiledStory story, int frame, PointF point)
    {
        var file = StoryLoader.FindFile(settings.Path, settings.Options with { ConfineFiles = true });
        using var sources = new ElementSources(bundle, file, _budget);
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
                sources.Of(hit.Element)
            ),
        ];
    }
}
