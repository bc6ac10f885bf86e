using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Flyovers;

/// <summary>
/// Sets up values that are written on every frame of the story, whatever scene is on display.
/// </summary>
public delegate void Flyover(FlyoverContext flyover);

/// <summary>What a <see cref="Flyover"/> may read and write.</summary>
public sealed class FlyoverContext
{
    private readonly StoryBuilder _story;
    private readonly Datum _place;

    internal FlyoverContext(StoryBuilder story, Datum place, Parameters parameters)
    {
        _story = story;
        _place = place;
        Params = parameters;
    }

    /// <summary>The <c>params</c> that the story gives it.</summary>
    public Parameters Params { get; }

    /// <summary>The story's frames per second.</summary>
    public double Fps => _story.Evaluator.Fps;

    /// <summary>Writes a property of each element in the story that matches.</summary>
    /// <param name="valueAt">A pure function of the frame's number in the story.</param>
    public void Write(string selector, string property, Func<int, Value> valueAt)
    {
        var document = _story.Document;
        var elements = _story.Index.Find(document.Root, selector, _place);
        if (elements.Count == 0)
        {
            document.Warn(_place, $"Nothing in the story matches \"{selector}\", so the flyover is skipped.");
        }

        foreach (var element in elements)
        {
            _story.Flyovers.Add(new FlyoverTrack(_story.PluginTargetOf(element), property, valueAt, _place));
        }
    }
}
