using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Stories.Timelines;

namespace FrameFarm.Stories.Building;

/// <summary>
/// Binds a plan's channels to the document, grouped by scene so that a frame pays only for the scenes on
/// display.
/// </summary>
internal sealed class Binder
{
    private readonly Stage _stage;
    private readonly Timeline _timeline;
    private readonly BindingGroup _wholeStory = new(0, int.MaxValue);
    private readonly Dictionary<IElement, BindingGroup> _scenes = [];

    // Scenes are hidden and shown before anything else is written.
    private int _order = int.MinValue;

    private Binder(Plan plan, Stage stage)
    {
        _stage = stage;
        _wholeStory.Bindings.AddRange(
            plan.Hidden.Select(scene => Always(VisibleChanges.Display(scene, "none")))
        );
        foreach (var (scene, display, start, end) in plan.Appearances)
        {
            _scenes[scene] = new BindingGroup(start, end)
            {
                Bindings = { Always(VisibleChanges.Display(scene, display)) },
            };
        }

        plan.Bindings.ForEach(extra => GroupOf(extra.Element).Bindings.Add(extra.Binding));
        _timeline = new Timeline([_wholeStory, .. _scenes.Values]);
    }

    public static Timeline Bind(Plan plan, Stage stage) =>
        new Binder(plan, stage).Bind(plan.Channels.ToLookup(channel => channel.Target));

    private Timeline Bind(ILookup<Target, Channel> channelsOf)
    {
        var targets = channelsOf
            .Select(channels => channels.Key)
            .Union(_stage.Animators)
            .Where(target => _stage.Holds(target.Element))
            .ToList();
        targets.ForEach(target =>
            GroupOf(target.Element).Bindings.AddRange(target.Bind([.. channelsOf[target]]))
        );

        // What "visible" restores depends on the classes and displays that the other bindings set, so it
        // comes last.
        foreach (var target in targets.OfType<ElementTarget>())
        {
            var channels = channelsOf[target]
                .Where(channel => channel.Property == VisibleChanges.Property)
                .ToList();
            if (channels.Count > 0)
            {
                var binding = new SettledBinding();
                GroupOf(target.Element).Bindings.Add(binding);
                VisibleChanges.Settle(
                    target.Element,
                    channels,
                    binding,
                    frame => DisplayAt(target.Element, frame),
                    _stage
                );
            }
        }

        return _timeline;
    }

    private string DisplayAt(IElement element, int frame)
    {
        var edits = _timeline.At(frame).ToArray();
        var displays = Array.FindAll(edits, edit => edit is { Kind: EditKind.Style, Name: "display" });
        if (displays.LastOrDefault(edit => edit.Element == element).Value is { Length: > 0 } inline)
        {
            return inline;
        }

        var classes = edits.Where(edit => edit is { Kind: EditKind.Attribute, Name: "class" or "id" });
        _stage.Set([.. displays.Where(edit => _scenes.ContainsKey(edit.Element)), .. classes]);
        return _stage.StyleOf(element, "display");
    }

    private BindingGroup GroupOf(IElement? element)
    {
        while (element is not null && !_scenes.ContainsKey(element))
        {
            element = element.ParentElement;
        }

        return element is null ? _wholeStory : _scenes[element];
    }

    private SettledBinding Always(Edit edit)
    {
        var binding = new SettledBinding();
        binding.Add(edit, new Moment(0, _order++));
        return binding;
    }
}
