using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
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
    private readonly Dictionary<IElement, SortedSet<string>> _styled = [];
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

    public void NoteStyle(IElement element, string property, string value)
    {
        _styled.TryAdd(element, new SortedSet<string>(StringComparer.Ordinal));
        _styled[element].Add(property);
        Note(element, property, value);
    }

    /// <summary>
    /// A new style attribute, or none, replaces the properties that the script had set one by one. Their
    /// channels lie over the attribute from then on, so they must say what it says.
    /// </summary>
    public void NoteAllStyles(IElement element, IEnumerable<(string Property, string Value)> declarations)
    {
        if (!_styled.TryGetValue(element, out var earlier))
        {
            return;
        }

        foreach (var property in earlier)
        {
            Note(element, property, "");
        }

        foreach (var (property, value) in declarations)
        {
            NoteStyle(element, property, value);
        }
    }

    /// <param name="value">Null if the attribute is removed.</param>
    public void NoteAttribute(IElement element, string name, string? value)
    {
        ShowFrame();
        if (element.LocalName == "canvas" && name is "width" or "height" && _built.Contains(element))
        {
            RefuseResizing(element, name, value);
            return;
        }

        // An attribute is set through one channel and removed through another. On one frame, only the last
        // counts.
        _changes.Remove((element, $"@{name}"));
        _changes.Remove((element, $"-@{name}"));
        if (name == ClassChanges.Property)
        {
            NoteClasses(element, value);
        }
        else if (value is not null)
        {
            Note(element, $"@{name}", value);
        }

        if (value is null)
        {
            Note(element, $"-@{name}", "");
        }
    }

    public void SaveAttribute(IElement element, string name)
    {
        var built = element.GetAttribute(name);
        Action undo = built is null
            ? () => element.RemoveAttribute(name)
            : () => element.SetAttribute(name, built);
        _undoing.TryAdd((element, name), undo);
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
            if (_built.Contains(element))
            {
                _refilled.Add(element);
            }

            Note(element, Content, "");
        }
    }

    public void EndFrame()
    {
        if (_changes.Count > 0)
        {
            _document.Page.Show([]);
        }

        foreach (var ((element, property), value) in _changes)
        {
            if (property != Content)
            {
                Record(element, property, value);
            }
            else if (element.ChildElementCount == 0)
            {
                Record(element, "text", element.TextContent);
            }
            else
            {
                Record(element, Content, element.InnerHtml);
            }
        }

        _changes.Clear();
    }

    /// <summary>Puts the document back as it was built, and gives what was done to it.</summary>
    public List<Channel> Close()
    {
        _document.Change(UndoAll);
        if (story.Animators.Any(animator => !_built.Contains(animator.Element)))
        {
            _document.Warn(
                place.Derive(null),
                "A canvas that is added while the story renders stays blank. Add it before story.render()."
            );
        }

        WarnOfRefilledAnimations();
        return [.. _recorders.Values.Select(recorder => recorder.ToChannel())];
    }

    private static void RefuseResizing(IElement canvas, string side, string? value)
    {
        // HTML gives a canvas 300 by 150 pixels unless it says otherwise.
        var usual = side == "width" ? "300" : "150";
        if ((value ?? usual) != (canvas.GetAttribute(side) ?? usual))
        {
            throw new AnimationException(
                "A canvas cannot change its size once the story renders. Animate its CSS size."
            );
        }
    }

    /// <summary>As a difference, it leaves alone the classes that animations add.</summary>
    private void NoteClasses(IElement element, string? value)
    {
        var classes = SwitchedClasses.Words(value);
        var earlier = _changes.GetValueOrDefault((element, ClassChanges.Property), "");
        var removed = element.ClassList.Except(classes).Select(name => $"-{name}");
        var added = classes.Select(name => $"+{name}");
        Note(element, ClassChanges.Property, string.Join(' ', [earlier, .. removed, .. added]));
    }

    private void Record(IElement element, string property, string value)
    {
        _recorders.TryAdd((element, property), new ChannelRecorder(story.PluginTargetOf(element), property));
        var order = FirstOrder + _recorders.IndexOf((element, property));
        _recorders[(element, property)].Add(Frame, value, order, place);
    }

    private void UndoAll()
    {
        foreach (var undo in _undoing.Values.Reverse())
        {
            undo();
        }
    }

    private void WarnOfRefilledAnimations()
    {
        var animated = story.Timeline.Channels.Select(channel => channel.Target).Concat(story.Animators);
        var containers = animated
            .Select(target => OutermostRefilledAround(target.Element))
            .OfType<IElement>();
        if (containers.FirstOrDefault() is not { } container)
        {
            return;
        }

        var name = container.Id is { } id ? $"#{id}" : $"a <{container.LocalName}>";
        _document.Warn(
            place.Derive(null),
            $"The script changes the children of {name} while the story "
                + "renders, which stops the animations and canvases inside it. "
                + "Give the changing content an element of its own."
        );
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
