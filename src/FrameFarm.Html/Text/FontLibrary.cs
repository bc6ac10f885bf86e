using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text.Words;
using FrameFarm.Limits;

namespace FrameFarm.Html.Text;

/// <summary>The fonts of one page.</summary>
internal sealed class FontLibrary(IFontSource source, Resources resources, Warnings warnings, Budget budget)
    : IDisposable
{
    /// <summary>
    /// An animated size or weight makes a new style in every frame, so the cache needs a bound.
    /// </summary>
    private const int MostStacks = 1024;

    private readonly FontMaker _maker = new();
    private readonly Dictionary<FontStyle, FontStack> _stacks = [];
    private readonly Dictionary<string, Hyphenator?> _hyphenators = [];
    private WebFonts _webFonts = new([], source, resources, warnings);
    private (FontStyle Style, FontStack Stack)? _latest;

    public Shaper Shaper { get; } = new(new FontWarnings(warnings), budget);

    public Budget Budget { get; } = budget;

    /// <summary>Grows whenever a style may have come to mean other fonts.</summary>
    public int Version { get; private set; }

    /// <summary>Takes the page's <c>@font-face</c> rules, in place of any that it had.</summary>
    public void SetFaces(IReadOnlyList<FontFaceRule> faces)
    {
        if (!faces.SequenceEqual(_webFonts.Rules))
        {
            _webFonts = new WebFonts([.. faces], source, resources, warnings);
            _stacks.Clear();
            _latest = null;
            Version++;
        }
    }

    public FontStack StackOf(FontStyle style)
    {
        // Neighbours mostly share one style object, which saves hashing it.
        if (_latest is { } latest && ReferenceEquals(latest.Style, style))
        {
            return latest.Stack;
        }

        var stack = _stacks.GetValueOrDefault(style)
            ?? _stacks.AddWithin(MostStacks, style, new FontStack(style, source, _webFonts, _maker));
        _latest = (style, stack);
        return stack;
    }

    /// <summary>
    /// The first available font, whose metrics set the line's height and the <c>ex</c> and <c>ch</c> units.
    /// </summary>
    public Font Primary(FontStyle style) => StackOf(style).Primary;

    /// <summary>Null if there are no patterns for the language.</summary>
    public Hyphenator? HyphenatorFor(string language)
    {
        if (!_hyphenators.TryGetValue(language, out var hyphenator))
        {
            var read = new Hyphenator(source.FindHyphenation(language).GetValueOrDefault().Span);
            hyphenator = read.IsEmpty ? null : read;
            _hyphenators[language] = hyphenator;
        }

        return hyphenator;
    }

    /// <summary>
    /// Shapes a line that stands alone, with the style's direction and spacing. Its runs are from left to
    /// right.
    /// </summary>
    /// <param name="element">Where the text is written, for warnings.</param>
    public IReadOnlyList<GlyphRun> Shape(
        string text,
        FontStyle font,
        TextStyle style,
        IElement? element = null
    ) => Shaper.ShapeLine(text, StackOf(font), style, element);

    /// <summary>Shapes text as a canvas does, with any white space as a plain space.</summary>
    /// <param name="families">Separated by commas, as in <c>font-family</c>.</param>
    public ShapedLabel ShapeLabel(string text, string families, float size, float weight, bool isItalic)
    {
        var names = families.Split(
            ',',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var style = new FontStyle
        {
            Families = [.. names.Select(FamilyNames.Parse)],
            Size = size,
            Weight = weight,
            Slant = isItalic ? FontSlant.Italic : FontSlant.Normal,
        };
        var stack = StackOf(style);
        var line = text.ReplaceLineEndings(" ").Replace('\t', ' ');
        return new ShapedLabel(Shaper.ShapeLine(line, stack, new TextStyle(), null), stack.Primary);
    }

    public void Dispose() => Shaper.Dispose();
}
