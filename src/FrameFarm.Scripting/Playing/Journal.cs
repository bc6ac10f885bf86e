using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Playing;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Scripting.Playing;

/// <summary>
/// Turns the changes that a script makes to the document on each frame into channels, and undoes them at the
/// end.
/// </summary>
internal sealed class Journal(StoryBuilder story, Datum place)
{
    private const string Content = "html";

    // On one frame, what a script writes wins over the animations.
    private const int FirstOrder = 1 << 30;

    private readonly StoryDocument _document = story.Document;
    private readonly FrameEdits _animations = Binder.Bind(story.Timeline, story.Document);
    private readonly HashSet<IElement> _built = [.. story.Document.Page.Document.All];
    private readonly HashSet<IElement> _refilled = [];
    private readonly OrderedDictionary<(INode Node, string Part), Action> _undoing = [];
    private readonly OrderedDictionary<(IElement Element, string Property), string> _changes = [];
    private readonly OrderedDictionary<(IElement Element, string Property), ChannelRecorder> _recorders = [];
    private (int Frame, Edit[] Edits)? _shown;

    public int Frame { get; set; }

    /// <summary>Brings the page to this frame, so that the script reads animated values.</summary>
    public void ShowFrame()
    {
        if (_shown?.Frame != Frame)
        {
            _shown = (Frame, [.. _animations.At(Frame)]);
            _document.SetState(_shown.Value.Edits);
        }

        _document.Page.Show(_shown.Value.Edits);
    }

    /// <summary>The inline value that an animation gives a property on this frame, if any.</summary>
    public string? AnimatedStyle(IElement element, string property)
    {
        ShowFrame();
        return _changes.GetValueOrDefault((element, property))
            ?? Array.FindLast(_shown!.Value.Edits, IsIt).Value;

        bool IsIt(Edit edit) =>
            edit.Element == element && edit.Kind == EditKind.Style && edit.Name == property;
    }

    public void NoteStyle(IElement element, string property, string value) => Note(element, property, value);

    public void NoteAttribute(IElement element, string name, string? value)
    {
        ShowFrame();
        if (element.LocalName == "canvas" && name is "width" or "height" && _built.Contains(element))
        {
            if (value != (element.GetAttribute(name) ?? (name == "width" ? "300" : "150")))
            {
                throw new AnimationException(
                    "A canvas cannot change its size once the story renders. Animate its CSS size."
                );
            }
        }
        else if (name == "class")
        {
            // As a difference, it leaves alone the classes that animations add.
            var classes = (value ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
            string[] steps =
            [
                .. element.ClassList.Except(classes).Select(gone => $"-{gone}"),
                .. classes.Select(kept => $"+{kept}"),
            ];
            Note(
                element,
                name,
                string.Join(' ', [_changes.GetValueOrDefault((element, name), ""), .. steps])
            );
        }
        else if (name == "hidden")
        {
            Note(element, "display", value is null ? "revert" : "none");
        }
        else
        {
            Note(element, $"@{name}", value ?? "");
        }
    }

    public void SaveAttribute(IElement element, string name)
    {
        var built = element.GetAttribute(name);
        _undoing.TryAdd(
            (element, name),
            built is null ? () => element.RemoveAttribute(name) : () => element.SetAttribute(name, built)
        );
    }

    /// <summary>Comes before a change to an element's children or to a text.</summary>
    public void NoteContent(INode node)
    {
        if (!_undoing.ContainsKey((node, "")))
        {
            var text = node.TextContent;
            var children = node.ChildNodes.ToList();
            _undoing[(node, "")] = () =>
            {
                node.TextContent = children.Count > 0 ? "" : text;
                children.ForEach(child => node.AppendChild(child));
            };
        }

        if ((node as IElement ?? node.ParentElement) is { } element)
        {
            _refilled.UnionWith(_built.Contains(element) ? [element] : []);
            Note(element, Content, "");
        }
    }

    public void EndFrame()
    {
        if (_changes.Count > 0)
        {
            _document.Page.Show([]);
        }

        foreach (var ((element, changed), given) in _changes)
        {
            var (property, value) =
                changed != Content ? (changed, given)
                : element.ChildElementCount == 0 ? ("text", element.TextContent)
                : (Content, element.InnerHtml);
            _recorders.TryAdd(
                (element, property),
                new ChannelRecorder(story.PluginTargetOf(element), property)
            );
            _recorders[(element, property)]
                .Add(Frame, value, FirstOrder + _recorders.IndexOf((element, property)), place);
        }

        _changes.Clear();
    }

    /// <summary>Puts the document back as it was built, and gives what was done to it.</summary>
    public List<Channel> Close()
    {
        _document.Change(() => _undoing.Values.Reverse().ToList().ForEach(undo => undo()));
        if (story.Animators.Any(animator => !_built.Contains(animator.Element)))
        {
            _document.Warn(
                place.Derive(null),
                "A canvas that is added while the story renders stays blank. Add it before story.render()."
            );
        }

        var animated = story
            .Timeline.Channels.Select(channel => channel.Target)
            .Concat(story.Animators)
            .Select(target => target.Element);
        if (
            animated.Select(OutermostRefilledAround).FirstOrDefault(refilled => refilled is not null) is
            { } container
        )
        {
            var name = container.Id is { } id ? $"#{id}" : $"a <{container.LocalName}>";
            _document.Warn(
                place.Derive(null),
                $"The script changes the children of {name} while the story "
                    + "renders, which stops the animations and canvases inside it. "
                    + "Give the changing content an element of its own."
            );
        }

        return [.. _recorders.Values.Select(recorder => recorder.ToChannel())];
    }

    private IElement? OutermostRefilledAround(IElement element) =>
        element.Ancestors<IElement>().LastOrDefault(_refilled.Contains);

    /// <summary>
    /// Inside an element whose markup is written frame by frame, any change is a change of that markup.
    /// </summary>
    private void Note(IElement element, string property, string value)
    {
        if (OutermostRefilledAround(element) is { } container)
        {
            _changes[(container, Content)] = "";
        }
        else if (_built.Contains(element))
        {
            _changes[(element, property)] = value;
        }
    }
}
