using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties;

/// <summary>The value of a registered custom property, read by its syntax.</summary>
/// <param name="Items">One, unless the syntax takes a list.</param>
internal sealed record TypedValue(PropertySyntax.Component Type, ValueList<object> Items)
{
    /// <summary>As CSS.</summary>
    public override string ToString() =>
        string.Join(Type.Multiplier == '#' ? ", " : " ", Items.Select(Type.Kind.Write));
}

/// <summary>The <c>syntax</c> of a <c>@property</c> rule: the types that its value may have.</summary>
/// <remarks>See https://drafts.css-houdini.org/css-properties-values-api/#syntax-strings.</remarks>
internal sealed class PropertySyntax
{
    private static readonly Dictionary<string, ValueKind> Types = new()
    {
        ["length"] = InPixels(reader => reader.Pixels()),
        ["length-percentage"] = AnyLength,
        ["percentage"] = Measured(reader => reader.Percent(), "%"),
        ["number"] = new(reader => reader.Number()),
        ["integer"] = new(reader => reader.Integer()),
        ["angle"] = Measured(
            reader => reader.Next?.Kind == CssTokenKind.Number ? null : reader.Angle(),
            "deg"
        ),
        ["time"] = Measured(reader => reader.Scalar(Dimension.Time), "s"),
        ["resolution"] = Measured(reader => reader.Scalar(Dimension.Resolution, min: 0), "dppx"),
        ["color"] = AnyColor,
        ["custom-ident"] = AsText(reader => reader.CustomIdent()),
        ["string"] = AsText(reader => reader.String()),
        ["url"] = AsText(reader => reader.Url()),
        ["image"] = WithPixels(reader => reader.ImageOrNone() as CssImage),
        ["transform-list"] = WithPixels(TransformGrammar.TransformList),
        ["transform-function"] = WithPixels(OneTransform),
    };

    private readonly List<Component> _components;

    private PropertySyntax(List<Component> components) => _components = components;

    /// <summary>The syntax <c>*</c>, which takes any tokens and leaves them as they are.</summary>
    public static PropertySyntax Universal { get; } =
        new([new Component("*", new(reader => reader.TakeRest().ToCss()), Multiplier: ' ')]);

    /// <summary>Null if the text is not a syntax.</summary>
    public static PropertySyntax? Parse(string text)
    {
        if (text.Trim() == "*")
        {
            return Universal;
        }

        var components = text.Split('|', StringSplitOptions.TrimEntries).Select(ComponentOf).ToList();
        return components.Contains(null) ? null : new PropertySyntax(components!);
    }

    /// <summary>By the first of the types that fits. Null if none does.</summary>
    public TypedValue? Read(ValueList<CssToken> tokens, ValueContext context)
    {
        foreach (var component in _components)
        {
            if (new ValueReader(tokens, context).Whole(component.Read) is ValueList<object> items)
            {
                return new TypedValue(component, items);
            }
        }

        return null;
    }

    /// <summary>
    /// The computed value, whose lengths are pixels, for one. Null if the tokens do not fit.
    /// </summary>
    public ValueList<CssToken>? Compute(ValueList<CssToken> tokens, ValueContext context)
    {
        if (this == Universal)
        {
            return tokens;
        }

        if (Read(tokens, context) is not { } value)
        {
            return null;
        }

        // A colour that is made from currentcolor follows the element that uses it.
        var followsUser = value.Type.Name == "color" && tokens.Holds(token => token.Is("currentcolor"));
        return followsUser ? tokens : context.Tokenize(value.ToString());
    }

    private static Component? ComponentOf(string text)
    {
        var multiplier = text is [.., '+' or '#'] ? text[^1] : ' ';
        var name = multiplier == ' ' ? text : text[..^1];
        if (name is ['<', .. var type, '>'])
        {
            return Types.TryGetValue(type, out var kind) ? new Component(type, kind, multiplier) : null;
        }

        var isKeyword =
            name.Length > 0 && name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_');
        var keyword = new ValueKind(reader => reader.CustomIdent() == name ? name : null);
        return isKeyword ? new Component($"'{name}'", keyword, multiplier) : null;
    }

    private static object? OneTransform(ValueReader reader)
    {
        var function = reader.Take(CssTokenKind.Function);
        return function is null ? null : reader.Over([function]).Whole(TransformGrammar.TransformList);
    }

    /// <summary>A value that is kept as text, with its lengths in pixels.</summary>
    private static ValueKind WithPixels(Grammar read) =>
        new(reader =>
            reader.Capture(read) is { IsEmpty: false } tokens
                ? Units
                    .ToPixels(tokens, token => token.Kind == CssTokenKind.Dimension, reader.Context)
                    .ToCss()
                : null
        );

    /// <summary>One of the alternatives.</summary>
    /// <param name="Multiplier">A plus for a list with spaces, or a hash for one with commas.</param>
    internal sealed record Component(string Name, ValueKind Kind, char Multiplier)
    {
        public object? Read(ValueReader reader) =>
            Multiplier switch
            {
                '+' => reader.Several<object>(Kind.Read),
                '#' => reader.CommaSeparated<object>(Kind.Read),
                _ => Kind.Read(reader) is { } item ? new ValueList<object>([item]) : (ValueList<object>?)null,
            };
    }
}
