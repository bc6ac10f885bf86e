using System.Text;
using FrameFarm.Html.Style;
using HarfBuzzSharp;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// The fonts of one style, in the order in which they are tried: those named, the default, then any with the
/// character.
/// </summary>
internal sealed class FontStack
{
    /// <summary>How far Chromium shrinks capitals to stand in for small ones.</summary>
    private const float SmallCapitalScale = 0.7f;

    private readonly IFontSource _source;
    private readonly FontMaker _maker;
    private readonly List<NamedFont> _named = [];
    private readonly Dictionary<(int Character, bool IsEmoji), Font?> _fallbacks = [];

    public FontStack(FontStyle style, IFontSource source, WebFonts webFonts, FontMaker maker)
    {
        Style = style;
        _source = source;
        _maker = maker;
        var traits = new FontTraits(style.Weight, style.Stretch, style.Slant != FontSlant.Normal);
        var systemStack = FamilyNames.StartOfSystemStack(style.Families.Span);
        var wantedCount = 0;
        for (var i = 0; i < style.Families.Count; i++)
        {
            var family = style.Families[i];
            if (!family.IsGeneric && webFonts.Match(family.Name, traits) is [_, ..] rules)
            {
                _named.AddRange(rules.Select(rule => WebFont(family.Name, rule, webFonts)));
            }
            else
            {
                AddInstalled(FamilyNames.Choices(family), traits);
            }

            wantedCount = i < systemStack ? _named.Count : wantedCount;
        }

        AddInstalled(FamilyNames.Choices(new FontFamily("serif", IsGeneric: true)), traits);

        // The "first available font" must cover the space:
        // https://drafts.csswg.org/css-fonts-4/#first-available-font
        var first = _named.Find(named => named.Covers(' ') && named.Font is not null);
        Primary = first?.Font ?? Fallback('a', isEmoji: false) ?? maker.Make(Typeface.Empty, style);
        PrimaryFamily = first is { IsWebFont: true } ? first.Family : Primary.Key.Typeface.Skia.FamilyName;
        var passedOver = _named
            .Take(first is null ? _named.Count : wantedCount)
            .TakeWhile(named => named != first);
        MissingFamilies =
        [
            .. passedOver.Where(named => named.Covers(' ')).Select(named => named.Family).Distinct(),
        ];
    }

    public FontStyle Style { get; }

    /// <summary>The first available font, whose metrics set the line's height.</summary>
    public Font Primary { get; }

    public string PrimaryFamily { get; }

    /// <summary>The families that were preferred to the primary font, and are not there.</summary>
    public string[] MissingFamilies { get; }

    /// <summary>Always set, as HarfBuzz would otherwise take the machine's.</summary>
    public Language Language =>
        field ??= new Language(Style.Language is { Length: > 0 } tag && Ascii.IsValid(tag) ? tag : "en");

    /// <summary>Null after the last.</summary>
    public NamedFont? Named(int index) => index < _named.Count ? _named[index] : null;

    /// <summary>A font for a character that no named font has, or null if there is none.</summary>
    public Font? Fallback(int character, bool isEmoji)
    {
        if (!_fallbacks.TryGetValue((character, isEmoji), out var font))
        {
            var request = new FallbackRequest(character, Style.Language, isEmoji);
            font = Make(_source.FindFallback(request));
            _fallbacks[(character, isEmoji)] = font;
        }

        return font;
    }

    /// <summary>
    /// The style asks for small or petite capitals in place of capitals as well as of lower case.
    /// </summary>
    public bool ShrinksCapitalsToo() => Asks("c2sc") || Asks("c2pc");

    /// <summary>
    /// The font whose capitals stand in for small ones, if the style asks for those and this font has none.
    /// </summary>
    public Font? SmallCapitalsFor(Font font)
    {
        if (!Misses(font, "smcp") && !Misses(font, "pcap"))
        {
            return null;
        }

        var size = MathF.Round(font.Key.Size * SmallCapitalScale, MidpointRounding.AwayFromZero);
        return _maker.Make(font.Key with { Size = size });
    }

    private bool Misses(Font font, string tag) => Asks(tag) && !font.Key.Typeface.HasFeature(tag);

    /// <summary>
    /// Whether the style turns an OpenType feature on. Its last setting of the feature counts.
    /// </summary>
    private bool Asks(string tag) =>
        !Style.Features.IsEmpty && Style.Features.LastOrDefault(feature => feature.Tag == tag).Value != 0;

    private NamedFont WebFont(string family, FontFaceRule rule, WebFonts webFonts) =>
        new(family, () => Make(webFonts.Load(rule), rule), rule);

    private void AddInstalled(string[] choices, FontTraits traits)
    {
        if (
            choices is not [var family, ..]
            || (choices is [_] && _named.Exists(named => named.Family == family))
        )
        {
            return;
        }

        var files = choices.Select(choice => _source.Find(choice, traits));
        _named.Add(new NamedFont(family, () => Make(files.FirstOrDefault(file => file is not null))));
    }

    private Font? Make(FontFile? file) => file is null ? null : Make(Typeface.Open(file), null);

    private Font? Make(Typeface? typeface, FontFaceRule? rule) =>
        typeface is null ? null : _maker.Make(typeface, Style, rule);
}
