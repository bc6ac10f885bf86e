using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>
/// The properties of CSS Fonts 4, and the text's language, which also chooses fonts and glyphs.
/// </summary>
internal static class FontProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Font, isInherited: true);

    public static readonly Longhand Family = Group.Add(
        "font-family",
        "\"Liberation Serif\"",
        new(reader => reader.CommaSeparated<FontFamily>(FontGrammar.Family))
    );

    public static readonly Longhand Size = Group.Add("font-size", "16px", new(FontGrammar.Size));
    public static readonly Longhand Weight = Group.Add("font-weight", "400", new(FontGrammar.Weight));
    public static readonly Longhand Slant = Group.Add("font-style", "normal", new(FontGrammar.Slant));

    public static readonly Longhand Stretch = Group.Add(
        "font-stretch",
        "100%",
        Measured(FontGrammar.Width, "%")
    );

    public static readonly Longhand Kerning = Group.Add(
        "font-kerning",
        "auto",
        Words("auto", "normal", "none")
    );

    public static readonly Longhand Features = Group.Add(
        "font-feature-settings",
        "normal",
        new(FontGrammar.Features)
    );

    public static readonly Longhand Variations = Group.Add(
        "font-variation-settings",
        "normal",
        new(FontGrammar.Variations)
    );

    public static readonly Longhand OpticalSizing = Group.Add(
        "font-optical-sizing",
        "auto",
        Flag("none auto")
    );

    public static readonly Longhand SynthesisWeight = Group.Add(
        "font-synthesis-weight",
        "auto",
        Flag("none auto")
    );

    public static readonly Longhand SynthesisStyle = Group.Add(
        "font-synthesis-style",
        "auto",
        Flag("none auto")
    );

    public static readonly Longhand Locale = Group.Add(
        "-webkit-locale",
        "auto",
        new(
            reader => reader.Keyword("auto") ?? reader.String(),
            language => language is "auto" ? "auto" : Tokens.Quote((string)language)
        )
    );

    public static readonly Longhand[] Variants =
    [
        Variant(
            "ligatures",
            "none common-ligatures no-common-ligatures discretionary-ligatures no-discretionary-ligatures "
                + "historical-ligatures no-historical-ligatures contextual no-contextual"
        ),
        Variant("caps", "small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps"),
        Variant(
            "numeric",
            "lining-nums oldstyle-nums proportional-nums tabular-nums diagonal-fractions "
                + "stacked-fractions ordinal slashed-zero"
        ),
        Variant(
            "east-asian",
            "jis78 jis83 jis90 jis04 simplified traditional full-width proportional-width ruby"
        ),
        Variant("position", "sub super"),
    ];

    /// <summary>Chromium draws no text larger than this.</summary>
    private const float LargestSize = 10_000;

    public static FontStyle Assemble(PropertyValues values)
    {
        var families = values.Get<ValueList<FontFamily>>(Family);
        var isMonospace = families is [{ IsGeneric: true, Name: "monospace" }];
        var size = values.Get(Size, FontSize.Medium);
        return new()
        {
            Families = families,
            Size = Math.Min(isMonospace ? size.MonospacePixels : size.Pixels, LargestSize),
            Weight = values.Get(Weight, 400f),
            Slant = values.Get<FontSlant>(Slant),
            Stretch = values.Get(Stretch, 100f),
            Features = AllFeatures(values),
            Variations = values.Get<ValueList<FontSetting>>(Variations),
            SizesOptically = values.Get(OpticalSizing, true),
            SynthesizesBold = values.Get(SynthesisWeight, true),
            SynthesizesItalic = values.Get(SynthesisStyle, true),
            Language = values[Locale] is string language and not ("auto" or "") ? language : null,
        };
    }

    private static Longhand Variant(string name, string keywordList)
    {
        var keywords = keywordList.Split(' ');
        return Group.Add($"font-variant-{name}", "normal", AsText(Read));

        object? Read(ValueReader reader) =>
            reader.Keyword("normal") ?? (object?)reader.Several<string>(each => each.Keyword(keywords));
    }

    /// <summary>
    /// Later settings win, so <c>font-feature-settings</c> comes last:
    /// https://drafts.csswg.org/css-fonts-4/#feature-variation-precedence
    /// </summary>
    private static ValueList<FontSetting> AllFeatures(PropertyValues values)
    {
        var features = new List<FontSetting>();
        if (values[Kerning] is "none")
        {
            features.Add(new("kern", 0));
        }

        foreach (var variant in Variants)
        {
            if (values[variant] is string keywords)
            {
                features.AddRange(keywords.ToLowerInvariant().Split(' ').SelectMany(FeaturesOf));
            }
        }

        features.AddRange(values.Get<ValueList<FontSetting>>(Features).Span);
        return new([.. features]);
    }

    private static IEnumerable<FontSetting> FeaturesOf(string keyword)
    {
        var isNegated = keyword.StartsWith("no-", StringComparison.Ordinal);
        var tags = TagsOf(isNegated ? keyword["no-".Length..] : keyword);
        var value = isNegated || keyword == "none" ? 0 : 1;
        return tags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => new FontSetting(tag, value));
    }

    /// <summary>
    /// The OpenType features that CSS Fonts 4 gives for each keyword of <c>font-variant</c>.
    /// </summary>
    private static string TagsOf(string keyword) =>
        keyword switch
        {
            "none" => "liga clig dlig hlig calt",
            "common-ligatures" => "liga clig",
            "discretionary-ligatures" => "dlig",
            "historical-ligatures" => "hlig",
            "contextual" => "calt",
            "small-caps" => "smcp",
            "all-small-caps" => "smcp c2sc",
            "petite-caps" => "pcap",
            "all-petite-caps" => "pcap c2pc",
            "unicase" => "unic",
            "titling-caps" => "titl",
            "lining-nums" => "lnum",
            "oldstyle-nums" => "onum",
            "proportional-nums" => "pnum",
            "tabular-nums" => "tnum",
            "diagonal-fractions" => "frac",
            "stacked-fractions" => "afrc",
            "ordinal" => "ordn",
            "slashed-zero" => "zero",
            ['j', 'i', 's', .. var year] => $"jp{year}",
            "simplified" => "smpl",
            "traditional" => "trad",
            "full-width" => "fwid",
            "proportional-width" => "pwid",
            "ruby" => "ruby",
            "sub" => "subs",
            "super" => "sups",
            _ => "",
        };
}
