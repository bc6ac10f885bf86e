using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Playback.Pages;

namespace FrameFarm.Native.Pages;

/// <summary>
/// Writes a scene as a page for a browser: its markup, in the elements that are round it, with the story's
/// CSS and the scene's scripts.
/// </summary>
/// <param name="sheets">The story's own style sheets, after FrameFarm's.</param>
/// <param name="files">Not the page's own, since all that the page reads goes into the bundle.</param>
internal sealed partial class SceneWriter(
    Page page,
    IEnumerable<string> sheets,
    SceneNodes nodes,
    Datum markup,
    IResourceSource files
)
{
    /// <summary>scene.js reads this attribute, and takes it off before any script can see it.</summary>
    private const string Mark = "data-ff-node";

    private readonly Dictionary<string, InlineCode> _code = [];
    private readonly Dictionary<IElement, int> _numbers = nodes
        .All.Index()
        .ToDictionary(entry => entry.Item, entry => entry.Index + 1);

    /// <param name="scripts">The scene's <c>script</c> field.</param>
    public WrittenScene Write(Datum? scripts)
    {
        var body = Copy(nodes.Scene, isDeep: true);
        foreach (var around in nodes.Around)
        {
            var inner = body;
            body = Copy(around, isDeep: false);
            body.AppendChild(inner);
        }

        // The scripts in the HTML run as it is parsed, and may need the libraries that the list starts with.
        var listed = scripts?.OneOrMany ?? [];
        var libraries = listed
            .TakeWhile(script => _code.Count > 0 && Library().IsMatch(script.Text))
            .ToList();
        body.Prepend([.. libraries.Select(library => ScriptFor(library, isDeferred: false))]);
        foreach (var script in listed.Skip(libraries.Count))
        {
            body.AppendChild(ScriptFor(script, isDeferred: true));
        }

        return new WrittenScene($"<!DOCTYPE html><head>{Sheets()}</head>{body.OuterHtml}", _code);
    }

    private IElement Copy(IElement element, bool isDeep)
    {
        var isShut = nodes.Shut.Contains(element);
        var isTemplate = element.LocalName == "template";
        var copy = (IElement)element.Clone(deep: isTemplate);
        copy.SetAttribute(Mark, $"{_numbers[element]}");
        if (IsInlineScript(element))
        {
            copy.SetAttribute("src", NameFor(new InlineCode(element.TextContent, markup)));
        }
        else if (isDeep && !isShut)
        {
            foreach (var child in element.ChildNodes)
            {
                copy.AppendChild(child is IElement inner ? Copy(inner, isDeep) : child.Clone());
            }
        }

        // It plays by the story's rules, unless a script plays it.
        if (element.LocalName is "video" or "audio")
        {
            copy.RemoveAttribute("autoplay");
        }

        return copy;
    }

    private static bool IsInlineScript(IElement element) =>
        element.LocalName == "script"
        && !element.IsSvg()
        && !element.HasAttribute("src")
        && PageScripts.IsOne(element);

    private IElement ScriptFor(Datum script, bool isDeferred)
    {
        var text = script.Text;
        var isFile = FileName().IsMatch(text);
        var source = isFile ? text.Trim() : NameFor(new InlineCode(text, script));
        var code = isFile ? Read(source, script) : text;
        var element = page.Document.CreateElement("script");
        element.SetAttribute("src", source);
        if (source.EndsWith(".mjs", StringComparison.OrdinalIgnoreCase) || ModuleStatement().IsMatch(code))
        {
            element.SetAttribute("type", "module");
        }
        else if (isDeferred)
        {
            // Modules are deferred, and all are to run in the order in which they are listed.
            element.SetAttribute("defer", "");
        }

        return element;
    }

    private string Read(string url, Datum place)
    {
        var name = Resources.Resolve("", url);
        return files.Read(name) is { } content
            ? SavedText.Decode(content.Span).Text
            : throw place.Error($"{url} {files.Explain(name) ?? Resources.NotFound}");
    }

    /// <summary>
    /// As a file of its own, code has lines that errors can name, and no markup can end it.
    /// </summary>
    private string NameFor(InlineCode code)
    {
        var name = $"inline-script-{_code.Count + 1}.framefarm.js";
        _code[name] = code;
        return name;
    }

    private string Sheets()
    {
        var ofScenes = page.Document.Head!.Children.Where(child => child.LocalName == "style");
        var all = sheets.Concat(ofScenes.Select(style => style.TextContent));

        // Rules that a script inserts into the first sheet are recorded, as that is the scene's own.
        return "<style></style>" + string.Concat(all.Select(AsElement));

        string AsElement(string css) =>
            $"<style {Mark}={nodes.SheetsNumber}>{css.Replace("</", "<\\/", StringComparison.Ordinal)}</style>";
    }

    /// <summary>
    /// A URL, or a path that ends as a script's name does. Code has brackets, quotes or an equals sign.
    /// </summary>
    [GeneratedRegex("""^\s*(https?://\S+|[^\n;='"`{}]+\.[cm]?js(\?\S*)?)\s*$""", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    [GeneratedRegex(@"^\s*(https?://\S+|\S+\.min\.js|\S*node_modules/\S+)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Library();

    /// <summary>A line that starts with what only a module may have.</summary>
    [GeneratedRegex(
        """^[ \t]*(import(\s+[\w$]+\s*(,|\sfrom\b)|\s*[{*"'])|export\s)""",
        RegexOptions.Multiline
    )]
    private static partial Regex ModuleStatement();
}
