using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;

namespace FrameFarm.Html.Tests.Css;

/// <summary>A document and its cascade, without layout or paint.</summary>
internal sealed class StyledDocument : IResourceSource, IDisposable
{
    private readonly Warnings _warnings = new();
    private readonly (string Url, string Text)[] _files;
    private readonly FontLibrary _fonts;

    public StyledDocument(string html, params (string Url, string Text)[] files)
        : this(html, isStyled: true, files) { }

    public StyledDocument(string html, bool isStyled, params (string Url, string Text)[] files)
    {
        var resources = new Resources(this);
        _files = files;
        var budget = new Budget(LimitSet.Defaults);
        _fonts = new FontLibrary(new MachineFonts(), resources, _warnings, budget);
        Document = new HtmlParser(new HtmlParserOptions { IsKeepingSourceReferences = true }).ParseDocument(
            html
        );
        Styles = new StyleEngine(
            Document,
            new PageSource(html, "page.html", 240, 160),
            resources,
            _fonts,
            _warnings,
            budget
        );
        if (isStyled)
        {
            Styles.Update();
        }
    }

    public IDocument Document { get; }

    public StyleEngine Styles { get; }

    public IReadOnlyList<PageWarning> Warnings => _warnings.All;

    public IElement this[string selector] => Document.QuerySelector(selector)!;

    public static string TextOf(StyledNode node) =>
        node is StyledText text ? text.Text : string.Concat(((StyledElement)node).Children.Select(TextOf));

    public StyledElement Node(string selector) => Styles.Find(this[selector])!;

    public string Value(string selector, string property) => Styles.ComputedValue(this[selector], property);

    public ReadOnlyMemory<byte>? Read(string url) =>
        Array.Find(_files, file => file.Url == url).Text is { } text
            ? Encoding.UTF8.GetBytes(text)
            : (ReadOnlyMemory<byte>?)null;

    public void Dispose()
    {
        _fonts.Dispose();
        Document.Dispose();
    }
}
