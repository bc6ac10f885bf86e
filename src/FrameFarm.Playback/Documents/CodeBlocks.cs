using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Highlighting;

namespace FrameFarm.Playback.Documents;

/// <summary>
/// Highlights a story's blocks of code. That is done once the story is compiled, so that its templates have
/// been filled in, and its steps have chosen their elements from the markup as it was written.
/// </summary>
internal sealed class CodeBlocks(StoryDocument document)
{
    /// <summary>
    /// The name of a file, which no URL resolves to, that a bundle has if its code is to be highlighted. One
    /// that was made without it so keeps its look.
    /// </summary>
    public const string OnSwitch = "page:highlighted";

    private const string Attribute = "data-highlight";

    private static readonly string[] Prefixes = ["language-", "lang-"];
    private static readonly string[] PlainLanguages = ["none", "plain", "plaintext", "text", "txt"];

    private readonly Dictionary<IElement, CodeLanguage> _languages = [];
    private readonly Dictionary<IElement, (string Code, string Html)> _latest = [];

    /// <param name="isScripted">Tells the elements that a script has had its way with.</param>
    public void Highlight(Predicate<IElement> isScripted)
    {
        var page = document.Page;
        foreach (var code in page.Document.GetElementsByTagName("code"))
        {
            // Child elements are the author's own highlighting, or the targets of steps.
            var isWanted = code.ChildElementCount == 0 && IsAsked(code) && !isScripted(code);
            if (isWanted && LanguageNameOf(code) is { } name && page.ReadFile(OnSwitch) is not null)
            {
                Add(code, name);
            }
        }

        if (_languages.Count > 0)
        {
            document.Change(ColourAll);
        }
    }

    /// <summary>The same edits, with any new text of a block highlighted, as a typewriter's is.</summary>
    public ReadOnlySpan<Edit> Over(ReadOnlySpan<Edit> edits) =>
        _languages.Count == 0 ? edits : Array.ConvertAll(edits.ToArray(), Highlighted);

    private static string? LanguageNameOf(IElement code)
    {
        var names =
            from name in code.ClassList.Concat(code.ParentElement!.ClassList)
            from prefix in Prefixes
            where name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
            select name[prefix.Length..];
        var first = names.FirstOrDefault("");
        return first == "" || PlainLanguages.Contains(first, StringComparer.OrdinalIgnoreCase) ? null : first;
    }

    private bool IsAsked(IElement code) =>
        code.ParentElement?.LocalName == "pre"
        && code.Closest($"[{Attribute}]")?.GetAttribute(Attribute) switch
        {
            null => document.HighlightsCode,
            var value => value != "false",
        };

    private void Add(IElement code, string name)
    {
        if (CodeLanguage.Find(name) is not { } language)
        {
            var nearest = Spelling.Nearest(name, CodeLanguage.Names);
            var mend = nearest is null
                ? "If that is meant, write language-text."
                : $"Did you mean {nearest}?";
            document.Warn(code, $"The language \"{name}\" is not known, so the code is left plain. {mend}");
            return;
        }

        _languages[code] = language;
        if (code.TextContent.Split('\n').Any(line => line.Length > CodeLanguage.LongestLine))
        {
            document.Warn(
                code,
                $"A line of over {CodeLanguage.LongestLine} characters is left plain. Break it up."
            );
        }
    }

    private void ColourAll()
    {
        var page = document.Page;
        foreach (var code in _languages.Keys)
        {
            page.SetHtml(code, HtmlOf(code, code.TextContent));
        }

        var sheet = page.Document.CreateElement("style");
        sheet.TextContent = CodeLook.Sheet;
        (page.Document.Head ?? page.Document.DocumentElement).Prepend(sheet);
    }

    private Edit Highlighted(Edit edit) =>
        edit.Kind == EditKind.Text && _languages.ContainsKey(edit.Element)
            ? edit with
            {
                Kind = EditKind.Html,
                Value = HtmlOf(edit.Element, edit.Value),
            }
            : edit;

    private string HtmlOf(IElement block, string code)
    {
        if (_latest.GetValueOrDefault(block).Code != code)
        {
            _latest[block] = (code, _languages[block].Highlight(code, document.Budget));
        }

        return _latest[block].Html;
    }
}
