using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Steps;

/// <summary>
/// A story's <c>stage</c>, which all its scenes share, and the <c>objects</c> that it names there.
/// </summary>
internal sealed class StageObjects
{
    private readonly StoryBuilder _story;
    private readonly Dictionary<string, IReadOnlyList<IElement>> _objects = [];
    private readonly Dictionary<IElement, Channel> _visibility = [];

    public StageObjects(StoryBuilder story, IElement element, Datum file)
    {
        _story = story;
        Element = element;
        foreach (var (name, selector) in file.FieldsOf("objects"))
        {
            if (selector.Content is null)
            {
                throw selector.Empty();
            }

            _objects[name] = story.Index.Find(element, story.Evaluator.Text(selector), selector);
            if (_objects[name].Count == 0)
            {
                throw selector.Error("Nothing in \"stage\" matches this. Put the object there.");
            }
        }
    }

    public IElement Element { get; }

    /// <summary>Those that hide and show the objects.</summary>
    public IEnumerable<Channel> Channels => _visibility.Values;

    public IReadOnlyList<IElement>? Find(string name) => _objects.GetValueOrDefault(name);

    /// <summary>
    /// An object that a scene does not need is not displayed, so it is neither laid out nor painted.
    /// </summary>
    /// <param name="needs">Null for a scene that needs them all.</param>
    public void ShowNeeded(Datum? needs, int frame, Datum place)
    {
        var needed = needs?.OneOrMany.SelectMany(Require).ToList();
        foreach (var element in _objects.Values.SelectMany(elements => elements).Distinct())
        {
            var shows = needed is null || needed.Exists(other => AreNested(other, element));
            var showed = _visibility.GetValueOrDefault(element)?.At(frame)?.Value.ToNumber() != 0;
            if (shows != showed)
            {
                var change = SteppedSegment.Setting(shows ? 1 : 0, frame, _story.NextOrder(), place);
                VisibilityOf(element).Add(change);
            }
        }
    }

    private Channel VisibilityOf(IElement element)
    {
        if (!_visibility.TryGetValue(element, out var channel))
        {
            channel = new Channel(new ElementTarget(element, _story.Document), VisibleChanges.Property);
            _visibility[element] = channel;
        }

        return channel;
    }

    private static bool AreNested(IElement one, IElement other) =>
        one == other || one.Contains(other) || other.Contains(one);

    private IReadOnlyList<IElement> Require(Datum name) =>
        Find(name.Text)
        ?? throw name.Error(
            $"The story has no object \"{name.Text}\". {Spelling.Suggest(name.Text, _objects.Keys)}"
        );
}
