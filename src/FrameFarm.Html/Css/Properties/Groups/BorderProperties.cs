using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;
using SkiaSharp;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>What is drawn along a box's edges: borders, outlines, column rules and shadows.</summary>
internal static class BorderProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Border);

    private static readonly Keywords LineStyles = Keywords.InOrder(
        typeof(LineStyle),
        "none hidden inset groove outset ridge dotted dashed solid double"
    );

    private static readonly ValueKind SnappedWidth = InPixels(reader =>
        reader.LineWidth() is { } width ? Snap(width) : null
    );

    private static readonly ValueKind CornerRadius = new(reader => reader.Radius(), ValueWriter.Radius);

    public static readonly Longhand[] Widths = Group.AddSides("border-*-width", "3px", SnappedWidth);
    public static readonly Longhand[] Styles = Group.AddSides("border-*-style", "none", LineStyles);
    public static readonly Longhand[] Colors = Group.AddSides("border-*-color", "currentcolor", AnyColor);

    public static readonly Longhand[] Radii = Array.ConvertAll(
        ["top-left", "top-right", "bottom-right", "bottom-left"],
        corner => Group.Add($"border-{corner}-radius", "0px", CornerRadius)
    );

    public static readonly Longhand OutlineColor = Group.Add("outline-color", "currentcolor", AnyColor);

    public static readonly Longhand OutlineStyle = Group.Add("outline-style", "none", new(ReadOutlineStyle));

    public static readonly Longhand OutlineWidth = Group.Add("outline-width", "3px", SnappedWidth);

    public static readonly Longhand OutlineOffset = Group.Add(
        "outline-offset",
        "0px",
        InPixels(reader => reader.Pixels())
    );

    public static readonly Longhand RuleWidth = Group.Add("column-rule-width", "3px", SnappedWidth);
    public static readonly Longhand RuleStyle = Group.Add("column-rule-style", "none", LineStyles);
    public static readonly Longhand RuleColor = Group.Add("column-rule-color", "currentcolor", AnyColor);

    public static readonly Longhand Shadows = Group.Add(
        "box-shadow",
        "none",
        new(reader => EffectGrammar.Shadows(reader, ofBox: true))
    );

    public static readonly Longhand Break = Group.Add("box-decoration-break", "slice", Flag("slice clone"));

    public static BorderStyle Assemble(PropertyValues values)
    {
        return new()
        {
            Lines = new(Side(0), Side(1), Side(2), Side(3)),
            Radii = new(Corner(0), Corner(1), Corner(2), Corner(3)),
            Image = BorderImageProperties.Assemble(values),
            Outline = Line(OutlineWidth, OutlineStyle, OutlineColor),
            ColumnRule = Line(RuleWidth, RuleStyle, RuleColor),
            OutlineOffset = values.Get<float>(OutlineOffset),
            Shadows = values.Get<ValueList<Shadow>>(Shadows),
            ClonesOnBreak = values.Get<bool>(Break),
        };

        BorderLine Side(int side) => Line(Widths[side], Styles[side], Colors[side]);
        LengthPair Corner(int corner) => values.Get<LengthPair>(Radii[corner]);
        BorderLine Line(Longhand width, Longhand style, Longhand color) =>
            new(
                values.Get(width, BorderLine.Initial.Width),
                values.Get<LineStyle>(style),
                values.Find<SKColor>(color)
            );
    }

    /// <summary>
    /// A line is a whole number of pixels wide, and does not vanish for being thin:
    /// https://drafts.csswg.org/css-values-4/#snap-a-length-as-a-border-width
    /// </summary>
    private static float Snap(float width)
    {
        // Keeps a width that is whole but for rounding error from losing a pixel.
        const float Nudge = 0.001f;
        return width is > 0 and < 1 ? 1 : MathF.Floor(width + Nudge);
    }

    private static object? ReadOutlineStyle(ValueReader reader) =>
        reader.Take("auto") ? reader.Unsupported("'auto'", LineStyle.Solid) : LineStyles.Read(reader);
}
