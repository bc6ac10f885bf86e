using System.Drawing;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Farm;
using FrameFarm.Limits;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Painting;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Options;
using FrameFarm.Stories.Previews;

namespace FrameFarm.Server.Preview;

/// <summary>Names what is at a point of a frame. It keeps the story compiled from one click to the next.</summary>
internal sealed class ElementPicker(PreviewSettings settings, FarmOptions farm) : IDisposable
{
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
                var file = StoryLoader.FindFile(settings.Path, settings.Options with { ConfineFiles = true });
                using var sources = new ElementSources(bundle, file, _budget);
                return _budget.Show(
                    () => PickedElement.AllAt(story, frame, point, sources),
                    CancellationToken.None
                );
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
}
