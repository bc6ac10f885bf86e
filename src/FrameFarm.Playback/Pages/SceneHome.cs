using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Recordings;

namespace FrameFarm.Playback.Pages;

/// <summary>
/// Fits the recording of a whole page into one scene of a story. The scene's elements stay the very same
/// objects, so the steps' edits still find them. All round the scene belongs to other scenes too, so the
/// recording gets stand-ins for that.
/// </summary>
internal sealed class SceneHome : IRecordingHome
{
    private readonly Page _page;
    private readonly SceneNodes _nodes;
    private readonly Dictionary<int, IElement> _byId = [];
    private readonly Dictionary<IElement, Built> _built;

    /// <summary>What takes each node's place among its parent's children. Null leaves it out.</summary>
    private readonly Dictionary<INode, INode?> _inTree = [];

    /// <summary>The element that each stand-in gives its attributes to.</summary>
    private readonly Dictionary<IElement, (IElement Real, Built Built)> _around = [];

    /// <summary>Adds an element to the head, so call it as part of a change to the document.</summary>
    public SceneHome(Page page, SceneNodes nodes)
    {
        _page = page;
        _nodes = nodes;
        _built = nodes.Own.ToDictionary(element => element, Built.Of);
        foreach (var (index, element) in nodes.All.Index())
        {
            _byId[-(index + 1)] = _built.ContainsKey(element) ? element : StandInFor(element);
        }

        _inTree[nodes.Scene] = null;
        _byId[-nodes.SheetsNumber] = NewElement();
        _inTree[_byId[-nodes.SheetsNumber]] = null;

        // The style sheets that scripts add come to lie in the root's stand-in, so that is in the document.
        var root = page.Document.DocumentElement;
        Root = NewElement();
        page.Document.Head!.AppendChild(Root);
        _around[Root] = (root, Built.Of(root));
    }

    public IElement Root { get; }

    public IElement? Find(int id) => _byId.GetValueOrDefault(id);

    public INode? InTree(INode node) => _inTree.GetValueOrDefault(node, node);

    public bool Owns(IElement element) => _built.ContainsKey(element);

    /// <summary>
    /// Adds a recording's edits, with what it has done to the stand-ins as edits of the real elements.
    /// </summary>
    public void AddEdits(ReadOnlySpan<Edit> recorded, List<Edit> edits)
    {
        foreach (var (standIn, (real, built)) in _around)
        {
            var changed = Built.AttributesOf(standIn).Except(built.Attributes);
            edits.AddRange(changed.Select(one => new Edit(real, EditKind.Attribute, one.Name, one.Value)));
        }

        foreach (var edit in recorded)
        {
            var isAround = _around.TryGetValue(edit.Element, out var around);
            edits.Add(isAround ? edit with { Element = around.Real } : edit);
        }
    }

    /// <summary>Makes the scene what it was before its scripts ran.</summary>
    public void Restore()
    {
        foreach (var element in _byId.Values)
        {
            RecordedTree.Empty(element, _page);
        }

        foreach (var element in _nodes.Own)
        {
            var built = _built[element];
            _page.Writer.SetChildren(element, built.Children);
            foreach (var (name, value) in built.Attributes.Where(one => IsSettable(one.Name)))
            {
                _page.Writer.SetAttribute(element, name, value);
            }
        }
    }

    /// <summary>
    /// The parser takes names such as <c>@click</c>, which the DOM cannot set and CSS cannot see.
    /// </summary>
    private static bool IsSettable(string name) => AngleSharp.Text.XmlExtensions.IsXmlName(name);

    private IElement NewElement() => _page.Document.CreateElement("ff-stand-in");

    private IElement StandInFor(IElement real)
    {
        var standIn = NewElement();
        var isAround = _nodes.Around.Contains(real);
        _inTree[standIn] = isAround ? null : real;
        if (isAround)
        {
            _around[standIn] = (real, Built.Of(real));
        }

        return standIn;
    }

    private sealed record Built(List<(string Name, string Value)> Attributes, List<INode> Children)
    {
        public static Built Of(IElement element) => new([.. AttributesOf(element)], [.. element.ChildNodes]);

        public static IEnumerable<(string Name, string Value)> AttributesOf(IElement element) =>
            element.Attributes.Select(attribute => (attribute.Name, attribute.Value));
    }
}
