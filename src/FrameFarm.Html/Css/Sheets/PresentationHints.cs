using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The declarations that an element's attributes stand for, as in <c>width="100"</c>.</summary>
internal sealed class PresentationHints
{
    private const string SvgProperties =
        "color opacity display visibility overflow font-* letter-spacing word-spacing text-decoration "
        + "direction unicode-bidi transform-origin image-rendering paint-order";

    private const string TableParts = "table thead tbody tfoot tr td th col colgroup";

    private readonly IElement _element;
    private readonly string _type;
    private readonly Budget _budget;
    private DeclarationBlock? _block;

    private PresentationHints(IElement element, Budget budget)
    {
        _element = element;
        _type = element.LocalName;
        _budget = budget;
    }

    /// <summary>Whether it is drawn as a part of an <c>svg</c> element's picture.</summary>
    public static bool IsInnerSvg(IElement element) => element.IsSvg() && element.ParentElement.IsSvg();

    /// <summary>Whether its direction is that of the first letter inside it.</summary>
    public static bool FollowsItsText(IElement element) =>
        element.LocalName == "bdi"
        || "auto".Equals(element.GetAttribute("dir"), StringComparison.OrdinalIgnoreCase);

    public static DeclarationBlock Of(IElement element, Budget budget)
    {
        var hints = new PresentationHints(element, budget);
        if (IsInnerSvg(element))
        {
            hints.Add("transform-origin", "0 0");
        }

        if (element.LocalName == "bdi")
        {
            hints.AddHtml("dir", "auto");
        }

        hints.AddTableLines();
        foreach (var attribute in element.Attributes)
        {
            (element.IsSvg() ? hints.AddSvg : (Action<string, string>)hints.AddHtml)(
                attribute.Name,
                attribute.Value.Trim()
            );
        }

        return hints._block ?? DeclarationBlock.Empty;
    }

    /// <summary>HTML reads the number at the start, and ignores all after it but a percent sign.</summary>
    private static string Dimension(string value)
    {
        var number = string.Concat(value.TakeWhile(c => char.IsAsciiDigit(c) || c == '.'));
        return number + (value.AsSpan(number.Length).StartsWith('%') ? "%" : "px");
    }

    private string SvgLength(string value) =>
        CssTokenizer.Read(value, _budget) is [{ Kind: CssTokenKind.Number }] ? $"{value}px" : value;

    private static string Color(string value) =>
        value.Length == 6 && value.All(char.IsAsciiHexDigit) ? $"#{value}" : value;

    private static string FontSize(string value) =>
        int.TryParse(value, CultureInfo.InvariantCulture, out var size)
            ? "x-small small medium large x-large xx-large xxx-large".Split(' ')[
                Math.Clamp(value[0] is '+' or '-' ? size + 3 : size, 1, 7) - 1
            ]
            : "";

    private static bool HasBorder(IElement table) => table.GetAttribute("border") is not (null or "0");

    /// <summary>A browser ignores an attribute that it cannot read, so there is nothing to warn of.</summary>
    private void Add(string property, string value)
    {
        DeclarationParser.Read(
            DeclarationParser.Raw(property, value, _budget),
            SourceText.Of(_element),
            _block ??= new(),
            _budget
        );
        _block.Problems.Clear();
    }

    private bool Is(string types) => NamePatterns.Match(types, _type);

    private bool IsEffectForCascade(string name, string value) =>
        name is "filter" or "clip-path" or "mask"
        && (value is not ['u', 'r', 'l', ..] || !IsInnerSvg(_element));

    private void AddSvg(string name, string value)
    {
        if (name is "lang" or "xml:lang")
        {
            AddHtml("lang", value);
        }
        else if (name == "xml:space")
        {
            Add("white-space", value == "preserve" ? "pre" : "nowrap");
        }
        else if (
            name != "style"
            && (value.Contains("var(", StringComparison.Ordinal) || IsEffectForCascade(name, value))
        )
        {
            // The SVG painter reads the other attributes itself, but knows neither custom properties nor CSS
            // functions.
            Add(name, value);
        }
        else if (
            name is "width" or "height" ? !IsInnerSvg(_element) : NamePatterns.Match(SvgProperties, name)
        )
        {
            Add(
                name,
                name
                    is "width"
                        or "height"
                        or "font-size"
                        or "letter-spacing"
                        or "word-spacing"
                        or "transform-origin"
                    ? string.Join(' ', value.Split(' ').Select(SvgLength))
                    : value
            );
        }
    }

    private void AddHtml(string name, string value)
    {
        (string Property, string Value)[] hints = name switch
        {
            "class" or "id" or "style" => [],
            "hidden" => [("display", "none")],
            "lang" => [("-webkit-locale", Tokens.Quote(value))],
            "dir" => Direction(value.ToLowerInvariant()),
            "align" => Alignment(value.ToLowerInvariant()),
            "width" or "height" when Is($"img video iframe embed object hr marquee {TableParts}") =>
            [
                (name, Dimension(value)),
                .. Ratio(),
            ],
            "valign" when Is(TableParts) => [("vertical-align", value)],
            "bgcolor" when Is($"body marquee {TableParts}") => [("background-color", Color(value))],
            "background" when Is($"body {TableParts}") =>
            [
                ("background-image", $"url({Tokens.Quote(value)})"),
            ],
            "text" when Is("body") => [("color", Color(value))],
            "color" when Is("font") => [("color", Color(value))],
            "color" when Is("hr") =>
            [
                ("border-style", "solid"),
                ("border-color", Color(value)),
                ("background-color", Color(value)),
            ],
            "noshade" when Is("hr") && !_element.HasAttribute("color") =>
            [
                ("border-style", "solid"),
                ("background-color", "gray"),
            ],
            "face" when Is("font") => [("font-family", value)],
            "size" when Is("font") => [("font-size", FontSize(value))],
            "size" when Is("hr") =>
            [
                value is "0" or "1"
                    ? ("border-bottom-width", "0")
                    : ("height", $"calc({Dimension(value)} - 2px)"),
            ],
            "border" when Is("img") => [("border", $"{Dimension(value)} solid")],
            "border" when Is("table") && HasBorder(_element) =>
            [
                ("border", "1px outset"),
                ("border-width", Dimension(value)),
            ],
            "cellspacing" when Is("table") => [("border-spacing", Dimension(value))],
            "hspace" when Is("img") => [("margin-inline", Dimension(value))],
            "vspace" when Is("img") => [("margin-block", Dimension(value))],
            "nowrap" when Is("td th") => [("white-space", "nowrap")],
            "clear" when Is("br") =>
            [
                ("clear", value.Equals("all", StringComparison.OrdinalIgnoreCase) ? "both" : value),
            ],
            "type" when Is("ol ul li") => [("list-style-type", ListType(value))],
            _ => [],
        };
        foreach (var hint in hints)
        {
            Add(hint.Property, hint.Value);
        }
    }

    private static string ListType(string value) =>
        value switch
        {
            "a" => "lower-alpha",
            "A" => "upper-alpha",
            "i" => "lower-roman",
            "I" => "upper-roman",
            "1" => "decimal",
            _ => value,
        };

    private (string, string)[] Ratio() =>
        Is("img video")
        && _element.GetAttribute("width") is { } width
        && _element.GetAttribute("height") is { } height
            ? [("aspect-ratio", $"auto {width} / {height}")]
            : [];

    private (string, string)[] Direction(string value)
    {
        var direction =
            value != "auto" ? value
            : IsRightToLeft(_element.TextContent.FirstOrDefault(char.IsLetter)) ? "rtl"
            : "ltr";
        return Is("bdo")
            ? [("direction", direction)]
            : [("direction", direction), ("unicode-bidi", "isolate")];

        static bool IsRightToLeft(char letter) =>
            letter is (>= '\u0590' and <= '\u08FF') or (>= '\uFB1D' and <= '\uFEFF');
    }

    private (string, string)[] Alignment(string value) =>
        (_type, value) switch
        {
            ("img" or "table" or "iframe" or "embed" or "object", "left" or "right") => _type == "table"
                ? [("float", value)]
                : [("float", value), ("vertical-align", "top")],
            ("img" or "iframe" or "embed" or "object", _) =>
            [
                (
                    "vertical-align",
                    value switch
                    {
                        "absmiddle" or "center" => "middle",
                        "bottom" => "baseline",
                        _ => value,
                    }
                ),
            ],
            ("table", _) => value == "center" ? [("margin-inline", "auto")] : [],
            ("hr", _) =>
            [
                (
                    "margin-inline",
                    value switch
                    {
                        "left" => "0 auto",
                        "right" => "auto 0",
                        _ => "auto",
                    }
                ),
            ],
            ("caption", "top" or "bottom") => [("caption-side", value)],
            (_, "left" or "right" or "center" or "middle") when Is($"div p {TableParts}") =>
            [
                ("text-align", $"-webkit-{value.Replace("middle", "center")}"),
            ],
            _ => [("text-align", value)],
        };

    /// <summary>A cell takes its padding and lines from its table's attributes.</summary>
    private void AddTableLines()
    {
        if (
            _type is not ("td" or "th")
            || _element.Ancestors<IElement>().FirstOrDefault(each => each.LocalName == "table")
                is not { } table
        )
        {
            return;
        }

        if (table.GetAttribute("cellpadding") is { } padding)
        {
            Add("padding", Dimension(padding.Trim()));
        }

        if (HasBorder(table))
        {
            Add("border", "1px inset");
            Add("border-color", "inherit");
        }
    }
}
