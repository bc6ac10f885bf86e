using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Playback.Playing;

/// <summary>
/// Binds a timeline's channels to the document, grouped by scene so that a frame pays only for the scenes on
/// display.
/// </summary>
internal sealed class Binder
{
    private readonly StoryTimeline _timeline;
    private readonly StoryDocument _document;
    private readonly FrameEdits _edits;
    private readonly BindingGroup _wholeStory = new(0, int.MaxValue);
    private readonly Dictionary<IElement, BindingGroup> _scenes = [];

    // Scenes are hidden and shown before anything else is written.
    private int _order = int.MinValue;

    private Binder(StoryTimeline timeline, StoryDocument document)
    {
        _timeline = timeline;
        _document = document;
        foreach (var scene in timeline.HiddenScenes)
        {
            _wholeStory.Bindings.Add(AlwaysDisplayed(scene, "none"));
        }

        foreach (var (scene, display, start, end) in timeline.Appearances)
        {
            _scenes[scene] = new BindingGroup(start, end) { Bindings = { AlwaysDisplayed(scene, display) } };
        }

        _edits = new FrameEdits([_wholeStory, .. _scenes.Values]);
    }

    public static FrameEdits Bind(StoryTimeline timeline, StoryDocument document) =>
        new Binder(timeline, document).Bind();

    private FrameEdits Bind()
    {
        foreach (var (element, binding) in _timeline.Bindings)
        {
            BindingsOf(element).Add(binding);
        }

        var channelsOf = _timeline.Channels.ToLookup(channel => channel.Target);
        var targets = channelsOf.Select(channels => channels.Key).Union(_timeline.Animators);
        foreach (var target in targets.Where(target => _document.Contains(target.Element)))
        {
            BindingsOf(target.Element).AddRange(target.Bind([.. channelsOf[target]]));
        }

        foreach (var channels in ByElement(ClassChanges.Property))
        {
            BindingsOf(channels.Key).Add(ClassChanges.Settle(channels.Key, channels, _document.Budget));
        }

        // What "visible" restores depends on the classes and displays that the other bindings set, so it
        // comes last.
        foreach (var channels in ByElement(VisibleChanges.Property))
        {
            var binding = new SettledBinding();
            BindingsOf(channels.Key).Add(binding);
            VisibleChanges.Settle(
                [.. channels],
                binding,
                frame => DisplayAt(channels.Key, frame),
                _document.Budget
            );
        }

        return _edits;
    }

    private IEnumerable<IGrouping<IElement, Channel>> ByElement(string property) =>
        _timeline
            .Channels.Where(channel => channel.Target is ElementTarget && channel.Property == property)
            .GroupBy(channel => channel.Target.Element)
            .Where(channels => _document.Contains(channels.Key));

    private string DisplayAt(IElement element, int frame)
    {
        var edits = _edits.At(frame).ToArray();
        var displays = Array.FindAll(edits, edit => edit is { Kind: EditKind.Style, Name: "display" });
        var inline = displays.LastOrDefault(edit => edit.Element == element).Value;
        if (!string.IsNullOrEmpty(inline))
        {
            return inline;
        }

        var scenes = displays.Where(edit => _scenes.ContainsKey(edit.Element));
        var classes = edits.Where(edit =>
            edit is { Kind: EditKind.Attribute or EditKind.NoAttribute, Name: "class" or "id" }
        );
        _document.SetState([.. scenes, .. classes]);
        return _document.StyleOf(element, "display");
    }

    /// <summary>Those of the innermost scene that an element is in.</summary>
    private List<Binding> BindingsOf(IElement? element)
    {
        while (element is not null && !_scenes.ContainsKey(element))
        {
            element = element.ParentElement;
        }

        return (element is null ? _wholeStory : _scenes[element]).Bindings;
    }

    private SettledBinding AlwaysDisplayed(IElement scene, string display)
    {
        var binding = new SettledBinding();
        binding.Add(VisibleChanges.Display(scene, display), new Moment(0, _order++));
        return binding;
    }
}
