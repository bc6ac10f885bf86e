using System.Drawing;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Selectors;
using FrameFarm.Playback.Documents;
using FrameFarm.Scripting.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Hosts;

/// <summary>
/// The document as a script reads and changes it. Nodes are named by numbers, and -1 stands for none.
/// </summary>
internal sealed partial class DocumentHost(StoryDocument document)
{
    private readonly List<INode> _nodes = [];
    private readonly Dictionary<INode, int> _handles = [];
    private readonly DocumentIndex _index = new(document);

    /// <summary>
    /// While frames are played, changes belong to their frame and not to the document as built.
    /// </summary>
    internal Journal? Journal { get; set; }

    private IDocument Document => document.Page.Document;

    public int Root() => HandleOf(Document);

    public int Create(string tag, string? space) =>
        HandleOf(space is null ? Document.CreateElement(tag) : Document.CreateElement(space, tag));

    public int CreateText(string text) => HandleOf(Document.CreateTextNode(text));

    public int CreateFragment(string html)
    {
        var template = (IHtmlTemplateElement)Document.CreateElement("template");
        document.Page.SetHtml(template, html);
        var fragment = Document.CreateDocumentFragment();
        fragment.Append([.. template.Content.ChildNodes, .. template.ChildNodes]);
        return HandleOf(fragment);
    }

    public int Clone(int node, bool deep) => HandleOf(_nodes[node].Clone(deep));

    public string Name(int node) => _nodes[node].NodeName;

    public int Parent(int node) => HandleOf(_nodes[node].Parent);

    public int[] Children(int node) =>
        HandlesOf(_nodes[node].ChildNodes.Where(child => child is not IDocumentType));

    public void Insert(int parent, int child, int before)
    {
        // A node that is inserted before itself stays where it is:
        // https://dom.spec.whatwg.org/#concept-node-pre-insert
        var next = before < 0 ? null : _nodes[before];
        if (before == child)
        {
            next = _nodes[child].NextSibling;
        }

        Remove(child);
        ChangeContent(_nodes[parent], () => _nodes[parent].InsertBefore(_nodes[child], next));
    }

    public void Remove(int node)
    {
        if (_nodes[node].Parent is { } parent)
        {
            ChangeContent(parent, () => parent.RemoveChild(_nodes[node]));
        }
    }

    public string? Attribute(int node, string name) => Shown(node).GetAttribute(name);

    public string[] AttributeNames(int node) =>
        [.. Shown(node).Attributes.Select(attribute => attribute.Name)];

    public void SetAttribute(int node, string name, string? value)
    {
        var element = ElementAt(node);
        Journal?.NoteAttribute(element, name, value);
        if (name == "style")
        {
            Journal?.NoteAllStyles(element, PropertiesAndValuesIn(value));
        }

        WriteAttribute(element, name, value);
    }

    public string Text(int node)
    {
        Journal?.ShowFrame();
        return _nodes[node].TextContent;
    }

    public void SetText(int node, string text) =>
        ChangeContent(_nodes[node], () => _nodes[node].TextContent = text);

    public string Html(int node, bool outer) => outer ? Shown(node).OuterHtml : Shown(node).InnerHtml;

    public void SetHtml(int node, string html) =>
        ChangeContent(_nodes[node], () => document.Page.SetHtml(ElementAt(node), html));

    public int[] Query(int node, string selector) =>
        HandlesOf(((IParentNode)_nodes[node]).QuerySelectorAll(selector));

    public int[] Find(int node, string selector)
    {
        try
        {
            var within = _nodes[node] as IElement ?? Document.DocumentElement;
            return HandlesOf(_index.Find(within, selector, new Datum(null, file: "")));
        }
        catch (StoryException error)
        {
            // As the script's own error, it gains the script's line.
            throw new AnimationException(error.Diagnostic.Message);
        }
    }

    public bool Matches(int node, string selector) => Shown(node).Matches(selector);

    public string InlineStyle(int node, string property) =>
        Journal?.AnimatedStyle(ElementAt(node), property)
        ?? document.Page.InlineValue(ElementAt(node), property);

    public string ComputedStyle(int node, string property) =>
        document.Contains(Shown(node)) ? document.ComputedValue(ElementAt(node), property) : "";

    public void SetStyle(int node, string property, string value)
    {
        // A browser ignores a value that CSS does not take. An empty one removes the declaration.
        if (value.Length > 0 && !Accepts(property, value))
        {
            return;
        }

        var element = ElementAt(node);
        var others = DeclarationsIn(element.GetAttribute("style"))
            .Where(declaration => declaration.Split(':')[0].TrimEnd() != property);
        Journal?.NoteStyle(element, property, value);
        var declarations = value.Length > 0 ? others.Append($"{property}: {value}") : others;
        WriteAttribute(element, "style", string.Join("; ", declarations));
    }

    public bool Accepts(string property, string value) => document.Page.Css.Accepts(property, value);

    public int[] ClientSize(int node)
    {
        var size = IsLaidOut(node) ? document.Page.ClientSize(ElementAt(node)) : Size.Empty;
        return [size.Width, size.Height];
    }

    public double[] Bounds(int node)
    {
        var box = IsLaidOut(node)
            ? document.Page.BoundingBoxes().GetValueOrDefault(ElementAt(node))
            : RectangleF.Empty;
        return [box.X, box.Y, box.Width, box.Height];
    }

    public double[] ImageSize(string url) =>
        document.Page.LoadPicture(url) is { SizeOrDefault: var size } ? [size.Width, size.Height] : [];

    internal IElement ElementAt(int node) => (IElement)_nodes[node];

    /// <summary>Semicolons inside quotes or brackets end no declaration.</summary>
    [GeneratedRegex("""(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;])+""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"!\s*important$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Importance();

    private static IEnumerable<string> DeclarationsIn(string? style) =>
        Declaration().Matches(style ?? "").Select(match => match.Value.Trim()).Where(text => text.Length > 0);

    /// <summary>As assignments to <c>element.style</c>, which cannot be important.</summary>
    private IEnumerable<(string Property, string Value)> PropertiesAndValuesIn(string? style) =>
        from declaration in DeclarationsIn(style)
        let parts = declaration.Split(':', 2, StringSplitOptions.TrimEntries)
        where parts.Length == 2
        let isCustom = parts[0].StartsWith("--", StringComparison.Ordinal)
        let property = isCustom ? parts[0] : parts[0].ToLowerInvariant()
        let value = Importance().Replace(parts[1], "")
        where Accepts(property, value)
        select (property, value);

    /// <summary>
    /// Asking for a computed value also puts the page in the state in which it is to be measured.
    /// </summary>
    private bool IsLaidOut(int node) => ComputedStyle(node, "display") is not ("" or "none");

    /// <summary>An element as it is on the frame that is being played.</summary>
    private IElement Shown(int node)
    {
        Journal?.ShowFrame();
        return ElementAt(node);
    }

    private void WriteAttribute(IElement element, string name, string? value) =>
        document.Change(() =>
        {
            Journal?.SaveAttribute(element, name);
            if (value is null)
            {
                element.RemoveAttribute(name);
            }
            else
            {
                element.SetAttribute(name, value);
            }
        });

    private void ChangeContent(INode node, Action change) =>
        document.Change(() =>
        {
            Journal?.NoteContent(node);
            change();
        });

    private int[] HandlesOf(IEnumerable<INode> nodes) => [.. nodes.Select(HandleOf)];

    private int HandleOf(INode? node)
    {
        if (node is null)
        {
            return -1;
        }

        if (_handles.TryAdd(node, _nodes.Count))
        {
            _nodes.Add(node);
        }

        return _handles[node];
    }
}
