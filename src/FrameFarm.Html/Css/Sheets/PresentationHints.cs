using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>The declarations that an element's attributes stand for, as in <c>width="100"</c>.</summary>
/// <remarks>
/// HTML's are in https://html.spec.whatwg.org/multipage/rendering.html, and SVG's in
/// https://www.w3.org/TR/SVG2/styling.html#PresentationAttributes.
/// </remarks>
internal sealed class PresentationHints
{
    private const string SvgProperties =
        "color opacity display visibility overflow font-* letter-spacing word-spacing text-decoration "
        + "direction unicode-bidi transform-origin image-rendering paint-order";

    private const string TableParts = "table thead tbody tfoot tr td th col colgroup";

    /// <summary>SVG reads a bare number in these as pixels, and CSS does not.</summary>
    private const string SvgLengths = "width height font-size letter-spacing word-spacing transform-origin";

    /// <summary>
    /// The <c>size</c> of a <c>font</c> element that is <c>medium</c>. One with a sign counts from it.
    /// </summary>
    private const int MediumFontSize = 3;

    /// <summary>For the sizes from 1 to 7.</summary>
    private static readonly string[] FontSizes =
    [
        "x-small",
        "small",
        "medium",
        "large",
        "x-large",
        "xx-large",
        "xxx-large",
    ];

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
            // https://www.w3.org/TR/css-transforms-1/#transform-origin-property
            hints.Add("transform-origin", "0 0");
        }

        if (element.LocalName == "bdi")
        {
            hints.AddDirection("auto");
        }

        hints.AddTableLines();
        foreach (var attribute in element.Attributes)
        {
            var value = attribute.Value.Trim();
            if (element.IsSvg())
            {
                hints.AddSvg(attribute.Name, value);
            }
            else
            {
                hints.AddHtml(attribute.Name, value);
            }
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

    /// <summary>Old pages leave out the sign before a hexadecimal colour.</summary>
    private static string Color(string value) =>
        value.Length == 6 && value.All(char.IsAsciiHexDigit) ? $"#{value}" : value;

    private static string FontSize(string value)
    {
        if (!int.TryParse(value, CultureInfo.InvariantCulture, out var number))
        {
            return "";
        }

        var size = value[0] is '+' or '-' ? MediumFontSize + number : number;
        return FontSizes[Math.Clamp(size, 1, FontSizes.Length) - 1];
    }

    /// <summary>The blocks from Hebrew to Arabic Extended-A, and their presentation forms.</summary>
    private static bool IsRightToLeft(char letter) =>
        letter is (>= '\u0590' and <= '\u08FF') or (>= '\uFB1D' and <= '\uFEFF');

    private static string VerticalAlignment(string align) =>
        align switch
        {
            "absmiddle" or "center" => "middle",
            "bottom" => "baseline",
            _ => align,
        };

    private static string MarginsOfRule(string align) =>
        align switch
        {
            "left" => "0 auto",
            "right" => "auto 0",
            _ => "auto",
        };

    private static bool HasBorder(IElement table) => table.GetAttribute("border") is not (null or "0");

    /// <summary>A browser ignores an attribute that it cannot read, so there is nothing to warn of.</summary>
    private void Add(string property, string value)
    {
        _block ??= new DeclarationBlock();
        var raw = DeclarationParser.Raw(property, value, _budget);
        DeclarationParser.Read(raw, SourceText.Of(_element), _block, _budget);
        _block.Problems.Clear();
    }

    private bool Is(string types) => NamePatterns.Match(types, _type);

    /// <summary>
    /// The SVG painter reads most attributes itself, but knows no custom properties, containers or CSS
    /// functions.
    /// </summary>
    private bool NeedsCascade(string name, string value)
    {
        if (value.Contains("var(", StringComparison.Ordinal))
        {
            return name != "style";
        }

        if (value.Contains("cq", StringComparison.Ordinal) && HasProperty(name))
        {
            return true;
        }

        var isReference = value.StartsWith("url", StringComparison.Ordinal) && IsInnerSvg(_element);
        return name is "filter" or "clip-path" or "mask" && !isReference;
    }

    /// <summary>Only the outermost <c>svg</c> element has a box whose size CSS decides.</summary>
    private bool IsSvgProperty(string name) =>
        name is "width" or "height" ? !IsInnerSvg(_element) : NamePatterns.Match(SvgProperties, name);

    /// <summary>Whether the SVG painter would take the attribute's value from CSS too.</summary>
    private bool HasProperty(string name) =>
        name is "width" or "height"
            ? Is("rect image foreignObject")
            : PropertyRegistry.Find(name) is Longhand { Group.Parts: StyleParts.Svg };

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
        else if (NeedsCascade(name, value))
        {
            Add(name, value);
        }
        else if (IsSvgProperty(name))
        {
            var hasLengths = NamePatterns.Match(SvgLengths, name);
            Add(name, hasLengths ? string.Join(' ', value.Split(' ').Select(SvgLength)) : value);
        }
    }

    private void AddHtml(string name, string value)
    {
        switch (name)
        {
            case "class" or "id" or "style":
                break;
            case "hidden" when value.Equals("until-found", StringComparison.OrdinalIgnoreCase):
                Add("content-visibility", "hidden");
                break;
            case "hidden":
                Add("display", "none");
                break;
            case "lang":
                Add("-webkit-locale", Tokens.Quote(value));
                break;
            case "dir":
                AddDirection(value.ToLowerInvariant());
                break;
            case "align":
                AddAlignment(value.ToLowerInvariant());
                break;
            case "width" or "height" when Is($"img video iframe embed object hr marquee {TableParts}"):
                Add(name, Dimension(value));
                AddRatio();
                break;
            case "valign" when Is(TableParts):
                Add("vertical-align", value);
                break;
            case "bgcolor" when Is($"body marquee {TableParts}"):
                Add("background-color", Color(value));
                break;
            case "background" when Is($"body {TableParts}"):
                Add("background-image", $"url({Tokens.Quote(value)})");
                break;
            default:
                AddOwnAttribute(name, value);
                break;
        }
    }

    /// <summary>The attributes that only one or two types of element have.</summary>
    private void AddOwnAttribute(string name, string value)
    {
        switch (_type, name)
        {
            case ("body", "text") or ("font", "color"):
                Add("color", Color(value));
                break;
            case ("font", "face"):
                Add("font-family", value);
                break;
            case ("font", "size"):
                Add("font-size", FontSize(value));
                break;
            case ("hr", "color"):
                Add("border-style", "solid");
                Add("border-color", Color(value));
                Add("background-color", Color(value));
                break;
            case ("hr", "noshade") when !_element.HasAttribute("color"):
                Add("border-style", "solid");
                Add("background-color", "gray");
                break;
            case ("hr", "size") when value is "0" or "1":
                Add("border-bottom-width", "0");
                break;
            case ("hr", "size"):
                // The size takes in the two borders of a pixel each.
                Add("height", $"calc({Dimension(value)} - 2px)");
                break;
            case ("img", "border"):
                Add("border", $"{Dimension(value)} solid");
                break;
            case ("img", "hspace"):
                Add("margin-inline", Dimension(value));
                break;
            case ("img", "vspace"):
                Add("margin-block", Dimension(value));
                break;
            case ("table", "border") when HasBorder(_element):
                Add("border", "1px outset");
                Add("border-width", Dimension(value));
                break;
            case ("table", "cellspacing"):
                Add("border-spacing", Dimension(value));
                break;
            case ("td" or "th", "nowrap"):
                Add("white-space", "nowrap");
                break;
            case ("br", "clear"):
                Add("clear", value.Equals("all", StringComparison.OrdinalIgnoreCase) ? "both" : value);
                break;
            case ("ol" or "ul" or "li", "type"):
                Add("list-style-type", ListType(value));
                break;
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

    /// <summary>The two attributes give a picture its shape until its own is known.</summary>
    private void AddRatio()
    {
        var width = _element.GetAttribute("width");
        var height = _element.GetAttribute("height");
        if (_type is "img" or "video" && width is not null && height is not null)
        {
            Add("aspect-ratio", $"auto {width} / {height}");
        }
    }

    private void AddDirection(string direction)
    {
        if (direction == "auto")
        {
            var firstLetter = _element.TextContent.FirstOrDefault(char.IsLetter);
            direction = IsRightToLeft(firstLetter) ? "rtl" : "ltr";
        }

        Add("direction", direction);

        // A bdo keeps the isolate-override that the default sheet gives it.
        if (_type != "bdo")
        {
            Add("unicode-bidi", "isolate");
        }
    }

    private void AddAlignment(string value)
    {
        switch (_type, value)
        {
            case ("img" or "iframe" or "embed" or "object", "left" or "right"):
                Add("float", value);
                Add("vertical-align", "top");
                break;
            case ("img" or "iframe" or "embed" or "object", _):
                Add("vertical-align", VerticalAlignment(value));
                break;
            case ("table", "left" or "right"):
                Add("float", value);
                break;
            case ("table", "center"):
                Add("margin-inline", "auto");
                break;
            case ("table", _):
                break;
            case ("hr", _):
                Add("margin-inline", MarginsOfRule(value));
                break;
            case ("caption", "top" or "bottom"):
                Add("caption-side", value);
                break;
            case (_, "left" or "right" or "center" or "middle") when Is($"div p {TableParts}"):
                // The prefixed keywords align the blocks inside as well as the text.
                Add("text-align", $"-webkit-{value.Replace("middle", "center")}");
                break;
            default:
                Add("text-align", value);
                break;
        }
    }

    /// <summary>A cell takes its padding and lines from its table's attributes.</summary>
    private void AddTableLines()
    {
        if (_type is not ("td" or "th"))
        {
            return;
        }

        var table = _element.Ancestors<IElement>().FirstOrDefault(each => each.LocalName == "table");
        if (table is null)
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
