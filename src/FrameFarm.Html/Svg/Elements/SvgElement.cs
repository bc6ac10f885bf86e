using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Identity;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>A child of an SVG element: an element or some text.</summary>
internal readonly record struct SvgChild(SvgElement? Element, string? Text = null);

/// <summary>
/// An element as it was at one moment, with its attributes, style and children. It never changes, so the same
/// object in the next frame means that nothing in it has. A value that cannot be read gives a warning, and
/// counts as not given.
/// </summary>
internal sealed partial class SvgElement : IHasIdentity
{
    private readonly (string Name, string Value)[] _written;
    private readonly Dictionary<string, string> _attributes = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _properties;

    /// <summary>An outer element, which is a box of the page.</summary>
    private readonly bool _isBox;
    private readonly Look _look;
    private readonly ComputedStyle _root;

    /// <param name="root">The style of the document's root, which <c>rem</c> is measured on.</param>
    public SvgElement(SvgHost host, StyledElement styled, ComputedStyle root, ValueList<SvgChild> children)
    {
        Host = host;
        Source = styled.Element;
        Name = Source.LocalName.ToLowerInvariant();
        Style = styled.Style;
        ParentStyle = styled.Parent?.Style ?? ComputedStyle.Initial;
        Children = children;
        _isBox = !host.IsFile && !Source.ParentElement.IsSvg();
        _root = root;
        _look = LookOf(styled, root, _isBox);
        _written = [.. Source.Attributes.Select(attribute => (attribute.Name, attribute.Value))];
        foreach (var (name, value) in _written)
        {
            _attributes[name] = value.Trim();
        }

        if (HrefOf(Source) is { } href)
        {
            _attributes["href"] = href;
        }

        if (Name == "foreignobject" && host.ForeignLayout is { } layout)
        {
            Foreign = new ForeignContent(layout, styled);
        }

        // Any CSS declaration wins over a presentation attribute:
        // https://www.w3.org/TR/SVG2/styling.html#PresentationAttributes
        _properties = Style.Svg.IsEmpty ? _attributes : new(_attributes, _attributes.Comparer);
        foreach (var (name, value) in Style.Svg)
        {
            _properties[name] = value;
        }

        TakeAnimatedValues();
        Unsupported.Check(this);
    }

    public object Identity => (Name, _written, Style.Svg.ToArray(), _look, Children, FontsOfUnits);

    public SvgHost Host { get; }

    /// <summary>Only to say which element this is: it may have changed since.</summary>
    public IElement Source { get; }

    /// <summary>In lower case.</summary>
    public string Name { get; }

    public ComputedStyle Style { get; }

    public ComputedStyle ParentStyle { get; }

    public ValueList<SvgChild> Children { get; }

    public IEnumerable<SvgElement> Elements => Children.Select(child => child.Element).OfType<SvgElement>();

    /// <summary>The attributes, overridden by the element's own CSS declarations.</summary>
    public IReadOnlyDictionary<string, string> Properties => _properties;

    /// <summary>The ids that this element, or any inside it, points to.</summary>
    public string[] References =>
        field ??= [.. OwnReferences().Concat(Elements.SelectMany(child => child.References)).Distinct()];

    public SKRect? ViewBox => Read("viewBox", Syntax.ViewBox.Read);

    public bool ClipsOverflow => Style.Box.OverflowX is not (Overflow.Visible or Overflow.Auto);

    /// <summary>The <c>d</c> property, read once however often the element is used.</summary>
    public Outline PathOutline => field ??= ReadPath();

    /// <summary>Null for any element but a <c>foreignObject</c>.</summary>
    public ForeignContent? Foreign { get; }

    /// <summary>What was last built from this element.</summary>
    public BuiltNode? Memo { get; set; }

    private Surroundings Surroundings =>
        field ??= new Surroundings
        {
            Viewport = Host.Window,
            Fonts = Host.Fonts,
            Font = Style.Font,
            LineHeight = Style.Text.LineHeight,
            Root = _root,
            ContainerSize = Host.IsFile ? null : WarnOfContainerUnit,
        };

    /// <summary>
    /// A length such as <c>4ch</c> is read only when it is drawn, and then depends on a font's file.
    /// </summary>
    private object? FontsOfUnits =>
        _properties.Values.Any(FontUnit().IsMatch)
            ? (Host.Fonts.Primary(Style.Font), Host.Fonts.Primary(Surroundings.Root.Font))
            : null;

    /// <summary>A property's text, or null if it is missing or empty.</summary>
    public string? this[string name] =>
        _properties.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <summary>As SVG 2 says, <c>href</c> wins over the older <c>xlink:href</c>.</summary>
    public static string? HrefOf(IElement element)
    {
        var href = element.GetAttribute(AnimatedAttributes.Prefix + "href") ?? element.GetAttribute("href");
        href ??= element.Attributes.FirstOrDefault(attribute => attribute.Name == "xlink:href")?.Value;
        return href?.Trim();
    }

    public string? Attribute(string name) => _attributes.GetValueOrDefault(name);

    public bool IsAnimated(string name) => _attributes.ContainsKey(AnimatedAttributes.Prefix + name);

    public T? Read<T>(string name, Func<string, T?> read)
        where T : struct => Given(name) is { } text ? WarnIfNull(name, read(text)) : null;

    /// <summary>For a value that may be written as in CSS, which limits hold.</summary>
    public T? Read<T>(string name, Func<string, Budget, T?> read)
        where T : struct => Given(name) is { } text ? WarnIfNull(name, read(text, Host.Budget)) : null;

    public float? Number(string name) => Read(name, SvgValues.Number);

    public float? Share(string name) => Read(name, SvgValues.Share);

    public float[] Numbers(string name)
    {
        var numbers = NumberScanner.ReadAll(this[name], out var isWhole);
        if (!isWhole)
        {
            WarnInvalid(name);
        }

        return isWhole ? numbers : [];
    }

    public Length? Length(string name) =>
        Read(name, text => SvgValues.Length(text, Surroundings, Host.Budget));

    public ValueList<Length>? Lengths(string name) =>
        Read(name, text => SvgValues.Lengths(text, Surroundings, Host.Budget));

    /// <summary>The steps of the <c>filter</c> attribute, or the one element that CSS points to.</summary>
    public ValueList<FilterStep>? Filters() =>
        this["filter"] switch
        {
            null or "none" => null,
            var text when SvgValues.Url(text) is (var target, "") => [new FilterStep(target, [])],

            // The cascade has filled the variables in.
            var text when text.Contains("var(", StringComparison.Ordinal) => null,
            _ => Read("filter", text => FilterList.Read(text, Surroundings, Host.Budget)),
        };

    public SKMatrix? Transform(string name) => Read(name, TransformList.Read);

    /// <summary>
    /// A colour property with its opacity property, such as <c>stop-color</c> and <c>stop-opacity</c>.
    /// </summary>
    /// <param name="parent">Gives those that say <c>inherit</c>.</param>
    public (CssColor Color, float Opacity) Color(string prefix, SKColor initial, SvgElement parent)
    {
        var (ofColor, ofOpacity) = ($"{prefix}-color", $"{prefix}-opacity");
        var given = Giving(ofColor)
            .Read(ofColor, text => SvgValues.Color(text, Style.Ink.Color, Host.Budget));
        return (given ?? CssColor.From(initial), Giving(ofOpacity).Share(ofOpacity) ?? 1);

        SvgElement Giving(string name) => this[name] == "inherit" ? parent : this;
    }

    public void Warn(string message) => Host.Warnings.Warn(Host.PlaceOf(Source), message);

    /// <summary>Leaves the value out, or an animated one would give a warning for each frame.</summary>
    public void WarnInvalid(string name) => Warn($"The value of {name} is not valid, and is ignored.");

    /// <summary>Whether the element, its children aside, would be drawn now as it was then.</summary>
    public bool IsStillTrueOf(StyledElement styled, ComputedStyle root)
    {
        if (styled.Element != Source || !HasSameAttributes())
        {
            return false;
        }

        var declared = styled.Style.Svg;
        var declaresSame = ReferenceEquals(declared, Style.Svg) || declared.SequenceEqual(Style.Svg);
        return declaresSame && LookOf(styled, root, _isBox) == _look;
    }

    [GeneratedRegex("[0-9]r?(ex|ch|cap|lh)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FontUnit();

    /// <param name="isBox">
    /// The page sizes, moves and fades an outer element's box itself, which leaves the picture as it is.
    /// </param>
    private static Look LookOf(StyledElement styled, ComputedStyle root, bool isBox)
    {
        var own = styled.Style;
        var parent = styled.Parent?.Style ?? ComputedStyle.Initial;
        var drawn = isBox ? ComputedStyle.Initial : own;
        return new Look(
            (own.Ink, own.Font, own.Text),
            (parent.Ink, parent.Font, parent.Text),
            (root.Font, root.Text.LineHeight),
            (own.Decoration.Lines, own.Box.OverflowX, drawn.Box.Display, drawn.Box.Width, drawn.Box.Height),
            (drawn.Effects, drawn.Transform, drawn.Background.Color)
        );
    }

    /// <summary>SMIL's values win over both attributes and declarations.</summary>
    private void TakeAnimatedValues()
    {
        foreach (var (name, value) in _written)
        {
            if (name.StartsWith(AnimatedAttributes.Prefix, StringComparison.Ordinal))
            {
                _properties[name[AnimatedAttributes.Prefix.Length..]] = value.Trim();
            }
        }
    }

    private bool HasSameAttributes()
    {
        var attributes = Source.Attributes;
        if (attributes.Length != _written.Length)
        {
            return false;
        }

        for (var i = 0; i < _written.Length; i++)
        {
            var attribute = attributes[i]!;
            if (_written[i] != (attribute.Name, attribute.Value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A property's text, unless that only asks for the value that it would have anyway.</summary>
    private string? Given(string name) =>
        this[name] is { } text and not ("auto" or "inherit" or "initial" or "unset") ? text : null;

    /// <summary>The cascade has resolved the units in all the attributes that are also properties.</summary>
    private float? WarnOfContainerUnit(PhysicalAxis axis)
    {
        Warn(
            "A container unit in an attribute that is no CSS property measures the viewport. Use a percentage."
        );
        return null;
    }

    private T? WarnIfNull<T>(string name, T? value)
        where T : struct
    {
        if (value is null)
        {
            WarnInvalid(name);
        }

        return value;
    }

    private IEnumerable<string> OwnReferences() =>
        _properties
            .Select(pair => pair.Key == "href" ? pair.Value : SvgValues.Url(pair.Value)?.Target)
            .Concat(Filters()?.Select(step => step.Target) ?? [])
            .OfType<string>()
            .Where(target => target.StartsWith('#'))
            .Select(target => target[1..]);

    private Outline ReadPath()
    {
        var written = this[Name == "textpath" ? "path" : "d"];
        var data = (written is null or "none" ? "" : written).AsSpan();

        // In CSS the data is written as path("...").
        if (data is ['p', 'a', 't', 'h', '(', .. var quoted, ')'])
        {
            data = quoted.Trim(" \"'");
        }

        var outline = PathData.Read(data, out var isWhole);
        if (!isWhole)
        {
            Warn("The path data has a mistake, and is drawn only up to it.");
        }

        return outline;
    }

    /// <summary>All of the cascade's typed values that drawing an element reads.</summary>
    private readonly record struct Look(
        (InkStyle, FontStyle, TextStyle) Inherited,
        (InkStyle, FontStyle, TextStyle) OfParent,
        (FontStyle, LineHeight) OfRoot,
        (DecorationLines, Overflow, Display, Length, Length) Layout,
        (EffectStyle, TransformStyle, SKColor?) Paint
    );
}
