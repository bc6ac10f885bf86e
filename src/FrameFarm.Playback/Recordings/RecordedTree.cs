using System.Runtime.InteropServices;
using System.Text.Json;
using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Svg.Elements;

namespace FrameFarm.Playback.Recordings;

/// <summary>Makes a recording's changes to a page. The recorder's mirror.js writes them.</summary>
internal sealed class RecordedTree(Page page, IRecordingHome? home)
{
    private const int RootId = 0;

    private readonly Dictionary<int, INode> _nodes = [];
    private readonly Dictionary<int, RecordedElement> _elements = [];
    private readonly List<Edit> _edits = [];

    /// <summary>The elements that may have edits. Most never do, and cost a frame nothing.</summary>
    private readonly HashSet<RecordedElement> _edited = [];

    /// <inheritdoc cref="RecordedElement.Declarations"/>
    public IEnumerable<(IElement Element, string Css)> Declarations =>
        _elements.Values.Select(each => each.Declarations);

    private IElement Root => home?.Root ?? page.Document.DocumentElement;

    /// <summary>Leaves an element as if it had just been made.</summary>
    public static void Empty(IElement element, Page page)
    {
        page.Writer.SetChildren(element, []);
        foreach (var name in element.Attributes.Select(attribute => attribute.Name).ToList())
        {
            page.Writer.SetAttribute(element, name, value: null);
        }

        // A shadow root cannot be taken off, but one with only a slot changes nothing.
        if (element.ShadowRoot is { } shadow)
        {
            page.Writer.SetChildren(shadow, [page.Document.CreateElement("slot")]);
        }
    }

    public void Clear()
    {
        foreach (var id in _nodes.Keys.ToList())
        {
            Forget(id);
        }

        Empty(Root, page);
    }

    /// <param name="changes">A JSON list, of lists that each start with a kind and a node's id.</param>
    public void Apply(ReadOnlySpan<byte> changes)
    {
        var json = new Utf8JsonReader(changes);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.StartArray)
        {
            page.Budget.Check();
            ApplyOne(ref json);
            json.Read();
        }
    }

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<Edit> Edits()
    {
        _edits.Clear();
        foreach (var element in _edited)
        {
            if (!element.AddEditsTo(_edits))
            {
                _edited.Remove(element);
            }
        }

        return CollectionsMarshal.AsSpan(_edits);
    }

    private static string? NextTextOrNull(ref Utf8JsonReader json)
    {
        json.Read();
        return json.GetString();
    }

    private static string NextText(ref Utf8JsonReader json) =>
        NextTextOrNull(ref json) ?? throw new InvalidDataException("A change lacks its text.");

    private static int NextNumber(ref Utf8JsonReader json)
    {
        json.Read();
        return json.GetInt32();
    }

    private void ApplyOne(ref Utf8JsonReader json)
    {
        var kind = NextText(ref json);
        var id = NextNumber(ref json);
        switch (kind)
        {
            case "element":
                CreateElement(id, name: NextText(ref json), space: NextText(ref json));
                break;
            case "text":
                SetText(id, NextText(ref json));
                break;
            case "shadow":
                _nodes[id] = EmptyShadowOf((IElement)_nodes[NextNumber(ref json)]);
                break;
            case "children":
                page.Writer.SetChildren(_nodes[id], NextNodes(ref json));
                break;
            case "attribute":
                page.Writer.SetAttribute((IElement)_nodes[id], NextText(ref json), NextTextOrNull(ref json));
                break;
            case "style":
                Edited(id).SetStyle(kept: NextNumber(ref json), rest: NextText(ref json));
                break;
            case "animated":
                Edited(id).SetAnimated(NextTexts(ref json));
                break;
            case "picture":
                Edited(id).SetPicture(NextText(ref json));
                break;
            case "smil":
                NoteSmil((IElement)_nodes[id], NextTexts(ref json));
                break;
            case "forget":
                Forget(id);
                break;
            default:
                throw new InvalidDataException($"There is no change of the kind \"{kind}\".");
        }
    }

    private List<INode> NextNodes(ref Utf8JsonReader json)
    {
        var nodes = new List<INode>();
        json.Read();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            var node = _nodes[json.GetInt32()];
            if ((home is null ? node : home.InTree(node)) is { } placed)
            {
                nodes.Add(placed);
            }
        }

        return nodes;
    }

    private static Dictionary<string, string> NextTexts(ref Utf8JsonReader json)
    {
        var texts = new Dictionary<string, string>();
        json.Read();
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            texts[json.GetString()!] = NextText(ref json);
        }

        return texts;
    }

    /// <param name="notes">The time of its clock, and when scripts began and ended it. Any may be empty.</param>
    private void NoteSmil(IElement animation, Dictionary<string, string> notes)
    {
        foreach (var (name, value) in notes)
        {
            page.Writer.SetAttribute(animation, AnimatedAttributes.Prefix + name, value == "" ? null : value);
        }
    }

    private RecordedElement Edited(int id)
    {
        if (!_elements.TryGetValue(id, out var element))
        {
            element = new RecordedElement((IElement)_nodes[id], page);
            _elements[id] = element;
        }

        _edited.Add(element);
        return element;
    }

    /// <param name="space">Empty for HTML's.</param>
    private void CreateElement(int id, string name, string space)
    {
        // The root stays the one element, since the story is built round it.
        if ((id == RootId ? Root : home?.Find(id)) is { } existing)
        {
            Empty(existing, page);
            _nodes[id] = existing;
        }
        else
        {
            _nodes[id] =
                space == "" ? page.Document.CreateElement(name) : page.Document.CreateElement(space, name);
        }
    }

    private INode EmptyShadowOf(IElement host)
    {
        var shadow = host.ShadowRoot ?? page.Writer.AttachShadow(host);
        page.Writer.SetChildren(shadow, []);
        return shadow;
    }

    private void SetText(int id, string text)
    {
        if (_nodes.TryGetValue(id, out var node))
        {
            page.Writer.SetText((IText)node, text);
        }
        else
        {
            _nodes[id] = page.Document.CreateTextNode(text);
        }
    }

    private void Forget(int id)
    {
        if (_nodes.Remove(id, out var node) && node is IElement gone)
        {
            page.Writer.Forget(gone);
        }

        if (_elements.Remove(id, out var element))
        {
            element.SetPicture("");
            _edited.Remove(element);
        }
    }
}
