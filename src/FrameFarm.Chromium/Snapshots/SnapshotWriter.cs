using System.Text.Json;
using System.Text.Json.Serialization;
using AngleSharp.Dom;
using FrameFarm.Chromium.Playing;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Chromium.Snapshots;

/// <summary>
/// Writes a story's document as it is at any frame, for snapshots.js. It writes nodes and not markup, since a
/// parser would rearrange some of the trees that a story can build.
/// </summary>
/// <param name="sheetUrls">Of the sheets that come before the document's own.</param>
internal sealed class SnapshotWriter(StoryPlayer player, IReadOnlyList<string> sheetUrls, double scale)
{
    private static readonly JsonSerializerOptions Sparse = new(PlayJson.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly SnapshotPictures _pictures = new(player.Document.Page, scale);
    private Dictionary<INode, (int Id, string Json)> _former = [];
    private Dictionary<INode, (int Id, string Json)> _current = [];
    private int _nextId;

    private IDocument Document => player.Document.Page.Document;

    /// <summary>
    /// Gives JSON with the nodes that differ from those of the last call, and the ids of those that have
    /// gone.
    /// </summary>
    public string Write(int frame)
    {
        player.Document.Clips.Tick();
        player.Show(frame);
        _pictures.BeginFrame();
        (_former, _current) = (_current, []);

        var changed = new List<string>();
        var root = Add(Document.DocumentElement, new SnapshotMotion(player, frame), changed);
        var gone = _former.Where(node => !_current.ContainsKey(node.Key)).Select(node => node.Value.Id);
        return $$"""
            {
              "sheets": {{JsonSerializer.Serialize(sheetUrls)}},
              "root": {{root}},
              "nodes": [{{string.Join(',', changed)}}],
              "gone": [{{string.Join(',', gone)}}]
            }
            """;
    }

    /// <summary>
    /// Whether an attribute would have a browser do what FrameFarm does not: run code, play a file by its own
    /// clock, load something that never shows, or wait for a user.
    /// </summary>
    private static bool IsLeftOut(IElement element, string attribute) =>
        (element.LocalName, attribute)
            is
                ("script", "src" or "href" or "xlink:href")
                or
                ("meta", "http-equiv")
                or
                ("base", "href")
                or
                ("video" or "audio" or "source" or "track", "src")
                or
                ("video", "controls" or "poster")
                or
                (_, "autofocus" or "loading" or "integrity");

    /// <summary>Gives the node's id.</summary>
    private int Add(INode node, SnapshotMotion motion, List<string> changed)
    {
        player.Document.Budget.Check();
        var id = _former.TryGetValue(node, out var former) ? former.Id : _nextId++;
        var written = node is IElement element
            ? motion.AddTo(Describe(element), element)
            : new SnapshotNode(id) { Text = node.TextContent };

        var json = JsonSerializer.Serialize(written, Sparse);
        _current[node] = (id, json);
        if (json != former.Json)
        {
            changed.Add(json);
        }

        return id;

        SnapshotNode Describe(IElement element) =>
            new(id)
            {
                Tag = element.LocalName,
                Space = element.NamespaceUri,
                Attributes = AttributesOf(element),
                Children = AddChildren(element),
                Shadow = element.ShadowRoot is { } shadow ? AddChildren(shadow) : null,
                Picture = _pictures.In(element),
            };

        List<int> AddChildren(INode parent) =>
            [
                .. parent
                    .ChildNodes.Where(child => child is IElement or IText)
                    .Select(child => Add(child, motion, changed)),
            ];
    }

    private static List<SnapshotAttribute> AttributesOf(IElement element) =>
        [
            .. element
                .Attributes.Where(attribute => !IsLeftOut(element, attribute.Name))
                .Select(attribute => new SnapshotAttribute(
                    attribute.Name,
                    attribute.Value,
                    attribute.NamespaceUri
                )),
        ];
}
