using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;
using SkiaSharp;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The inherited properties that change paint and never layout.</summary>
internal static class InkProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Ink, isInherited: true);

    /// <summary>Text and SVG shapes both follow <c>paint-order</c>.</summary>
    public static readonly PropertyGroup SharedWithSvg = new(
        StyleParts.Ink | StyleParts.Svg,
        isInherited: true
    );

    public static readonly Longhand Scheme = Group.Add(
        "color-scheme",
        "normal",
        AsText(reader => reader.Several<string>(each => each.CustomIdent()))
    );

    public static readonly Longhand Color = Group.Add(
        "color",
        "rgb(0, 0, 0)",
        new(reader => reader.AbsoluteColor())
    );

    public static readonly Longhand Accent = Group.Add(
        "accent-color",
        "auto",
        new(reader => reader.Keyword("auto") ?? reader.AbsoluteColor())
    );

    public static readonly Longhand Visibility = Group.Add(
        "visibility",
        "visible",
        Words("visible", "hidden", "collapse")
    );

    public static readonly Longhand TextFill = Group.Add("-webkit-text-fill-color", "currentcolor", AnyColor);

    public static readonly Longhand StrokeColor = Group.Add(
        "-webkit-text-stroke-color",
        "currentcolor",
        AnyColor
    );

    public static readonly Longhand StrokeWidth = Group.Add(
        "-webkit-text-stroke-width",
        "0px",
        InPixels(reader => reader.LineWidth())
    );

    public static readonly Longhand SkipInk = Group.Add(
        "text-decoration-skip-ink",
        "auto",
        Flag("none auto|all")
    );

    public static readonly Longhand Shadows = Group.Add(
        "text-shadow",
        "none",
        new(reader => EffectGrammar.Shadows(reader, ofBox: false), EffectWriter.TextShadows)
    );

    public static readonly Longhand UnderlineOffset = Group.Add(
        "text-underline-offset",
        "auto",
        InPixels(reader => reader.Keyword("auto") ?? (object?)reader.FontRelative())
    );

    public static readonly Longhand Rendering = Group.Add(
        "image-rendering",
        "auto",
        Flag("auto|smooth|optimizequality|optimizespeed|-webkit-optimize-contrast pixelated|crisp-edges")
    );

    public static readonly Longhand PaintOrder = SharedWithSvg.Add(
        "paint-order",
        "normal",
        AsText(reader =>
            reader.Keyword("normal")
            ?? (object?)reader.Several<string>(each => each.Keyword("fill", "stroke", "markers"))
        )
    );

    /// <summary>The viewer prefers light, so only a scheme that leaves light out is dark.</summary>
    public static bool IsDark(PropertyValues values)
    {
        if (values[Scheme] is not string scheme)
        {
            return false;
        }

        var names = scheme.Split(' ');
        return names.Contains("dark") && !names.Contains("light");
    }

    public static SKColor ColorOf(PropertyValues values) =>
        values.Get(Color, IsDark(values) ? SKColors.White : SKColors.Black);

    /// <summary>What <c>currentcolor</c> is, before it is clipped.</summary>
    public static CssColor ExactColorOf(PropertyValues values) =>
        (values[Color] as ModernColor)?.Exact ?? ColorOf(values);

    public static InkStyle Assemble(PropertyValues values) =>
        new()
        {
            Color = ColorOf(values),
            IsVisible = values[Visibility] is null or "visible",
            TextFill = values.Find<SKColor>(TextFill),
            TextStroke = values.Find<SKColor>(StrokeColor),
            TextStrokeWidth = values.Get<float>(StrokeWidth),
            StrokesFirst = StrokesFirst(values),
            TextShadows = values.Get<ValueList<Shadow>>(Shadows),
            UnderlineOffset = values.Find<float>(UnderlineOffset),
            SkipsInk = values.Get(SkipInk, true),
            IsPixelated = values.Get<bool>(Rendering),
        };

    /// <summary>Text has no markers, so only the order of its fill and its stroke counts.</summary>
    private static bool StrokesFirst(PropertyValues values) =>
        values[PaintOrder] is string order
        && order.Split(' ').FirstOrDefault(step => step != "markers") == "stroke";
}
