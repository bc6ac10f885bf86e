using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary>The shorthands of fonts, white space and lists.</summary>
internal static class TextShorthands
{
    /// <summary>Style, caps, weight and stretch, which come before the size in any order.</summary>
    private const int LeadingFontParts = 4;

    /// <summary>What each keyword of <c>white-space</c> stands for, from the table in CSS Text 4.</summary>
    private static readonly (string Name, string Collapse, string Wrap)[] WhiteSpaces =
    [
        ("normal", "collapse", "wrap"),
        ("nowrap", "collapse", "nowrap"),
        ("pre", "preserve", "nowrap"),
        ("pre-wrap", "preserve", "wrap"),
        ("pre-line", "preserve-breaks", "wrap"),
        ("break-spaces", "break-spaces", "wrap"),
    ];

    /// <summary>https://drafts.csswg.org/css-fonts-4/#font-prop</summary>
    /// <param name="longhands">
    /// Style, caps, weight, stretch, size, line height and family; then those that are only reset.
    /// </param>
    public static ValueList<CssToken>[]? Font(ValueReader reader, Longhand[] longhands)
    {
        // A system font must be the same on every machine.
        var systemFont = reader.Keyword(
            "caption",
            "icon",
            "menu",
            "message-box",
            "small-caption",
            "status-bar"
        );
        if (systemFont is not null)
        {
            return Font(reader.Over(CssTokenizer.ReadOwn("16px Arial")), longhands);
        }

        var leading = BeforeFontSize(reader);
        var size = reader.Capture(FontGrammar.Size);
        var hasSlash = reader.Take('/');
        var lineHeight = hasSlash ? reader.Capture(FontGrammar.LineHeight) : [];
        var family = reader.TakeRest();
        if (size.IsEmpty || (hasSlash && lineHeight.IsEmpty) || family.IsEmpty)
        {
            return null;
        }

        ValueList<CssToken>[] parts = [.. leading, size, lineHeight, family];
        Array.Resize(ref parts, longhands.Length);
        return parts;
    }

    public static string JoinFont(string[] values, Longhand[] longhands)
    {
        var leading = values[..LeadingFontParts]
            .Where((value, i) => value != longhands[i].Initial && value != "normal");
        var size = values[LeadingFontParts];
        var lineHeight = values[LeadingFontParts + 1];
        var family = values[LeadingFontParts + 2];
        var sizes = lineHeight == "normal" ? size : $"{size} / {lineHeight}";
        return string.Join(' ', [.. leading, sizes, family]);
    }

    /// <summary>Each keyword belongs to one of the longhands, which may get several.</summary>
    public static ValueList<CssToken>[]? Variant(ValueReader reader, Longhand[] longhands)
    {
        var parts = new ValueList<CssToken>[longhands.Length];
        foreach (var token in reader.TakeRest())
        {
            var owner = Array.FindIndex(longhands, longhand =>
                reader.Over([token]).Whole(longhand.Kind.Read) is not null
            );
            if (owner < 0)
            {
                return null;
            }

            parts[owner] = [.. parts[owner], token];
        }

        return parts;
    }

    public static ValueList<CssToken>[]? Synthesis(ValueReader reader, Longhand[] longhands)
    {
        ValueList<string>? named = reader.Take("none")
            ? []
            : reader.Several<string>(each => each.Keyword("weight", "style", "small-caps"));
        return named is { } names
            ? [Switch(names.Contains("weight")), Switch(names.Contains("style"))]
            : null;

        static ValueList<CssToken> Switch(bool isOn) => Word(isOn ? "auto" : "none");
    }

    public static ValueList<CssToken>[]? WhiteSpace(ValueReader reader, Longhand[] longhands)
    {
        // "nowrap" and "break-spaces" are values of the longhands themselves.
        if (reader.Keyword("normal", "pre", "pre-wrap", "pre-line") is not { } name)
        {
            return CommonShorthands.AnyOrder(reader, longhands);
        }

        var (_, collapse, wrap) = Array.Find(WhiteSpaces, each => each.Name == name);
        return [Word(collapse), Word(wrap)];
    }

    public static string JoinWhiteSpace(string[] values, Longhand[] longhands) =>
        Array.Find(WhiteSpaces, each => each.Collapse == values[0] && each.Wrap == values[1]).Name
        ?? string.Join(' ', values);

    /// <summary>WebKit had other names for the two sides.</summary>
    public static ValueList<CssToken>[]? OldRubyPosition(ValueReader reader, Longhand[] longhands) =>
        reader.Keyword("before", "after") is { } side ? [Word(side == "before" ? "over" : "under")] : null;

    public static string JoinOldRubyPosition(string[] values, Longhand[] longhands) =>
        values[0] == "over" ? "before" : "after";

    /// <summary>An edge alone trims both ends: https://drafts.csswg.org/css-inline-3/#text-box-shorthand</summary>
    public static ValueList<CssToken>[]? TextBox(ValueReader reader, Longhand[] longhands)
    {
        if (reader.Take("normal"))
        {
            return
            [
                [],
                [],
            ];
        }

        var parts = CommonShorthands.AnyOrder(reader, longhands);
        return parts is [[], var edge] ? [Word("trim-both"), edge] : parts;
    }

    public static string JoinTextBox(string[] values, Longhand[] longhands) =>
        values switch
        {
            ["none", "auto"] => "normal",
            [var trim, "auto"] => trim,
            ["trim-both", var edge] => edge,
            _ => string.Join(' ', values),
        };

    /// <summary>A <c>none</c> is the type's unless the type is given too.</summary>
    public static ValueList<CssToken>[]? ListStyle(ValueReader reader, Longhand[] longhands)
    {
        var parts = CommonShorthands.AnyOrder(reader, longhands);
        if (parts is not [var position, [{ Name: "none" }] none, []])
        {
            return parts;
        }

        var rest = CommonShorthands.AnyOrder(reader, longhands[..2]) ?? [default, default];
        return [position.IsEmpty ? rest[0] : position, rest[1].IsEmpty ? none : rest[1], none];
    }

    private static ValueList<CssToken> Word(string keyword) => [CssToken.Ident(keyword)];

    private static ValueList<CssToken>[] BeforeFontSize(ValueReader reader)
    {
        // A "normal" could be any of the four and changes none, so up to four are taken first and dropped.
        Grammar normal = each => each.Keyword("normal");
        Grammar caps = each => each.Keyword("small-caps");
        Grammar[] grammars =
        [
            normal,
            normal,
            normal,
            normal,
            FontGrammar.Slant,
            caps,
            FontGrammar.Weight,
            FontGrammar.Widths.Read,
        ];
        var claimed = CommonShorthands.Claim(reader, grammars);
        return claimed?[^LeadingFontParts..] ?? new ValueList<CssToken>[LeadingFontParts];
    }
}
