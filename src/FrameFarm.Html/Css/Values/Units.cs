using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Values;

/// <summary>The units of CSS Values and Units 4, each in the canonical unit of its dimension.</summary>
internal static class Units
{
    /// <summary>
    /// CSS ties the physical units to the pixel: https://drafts.csswg.org/css-values-4/#absolute-lengths
    /// </summary>
    private const double PixelsPerInch = 96;

    private const double CentimetersPerInch = 2.54;
    private const double MillimetersPerInch = 25.4;
    private const double QuarterMillimetersPerInch = 101.6;
    private const double PointsPerInch = 72;
    private const double PicasPerInch = 6;

    /// <summary>One of the unit, or null if there is no such unit.</summary>
    public static CssQuantity? Find(string unit, ValueContext context)
    {
        var one = BeforeZoom(unit, context);
        return context.Zoom != 1 && one is { Dimension: Dimension.Length } length
            ? length.Times(context.Zoom)
            : one;
    }

    /// <summary>For a value that is kept as text: writes the lengths in some units as pixels.</summary>
    public static ValueList<CssToken> ToPixels(
        ValueList<CssToken> tokens,
        Func<CssToken, bool> isChosen,
        ValueContext context
    )
    {
        return tokens.Holds(isChosen) ? [.. tokens.Select(Convert)] : tokens;

        CssToken Convert(CssToken token)
        {
            if (!isChosen(token) || Find(token.Name, context) is not { Dimension: Dimension.Length } unit)
            {
                return token with { Children = ToPixels(token.Children, isChosen, context) };
            }

            return InPixels(token, unit.Value * token.Number);
        }
    }

    /// <summary>A length to stand in the place of a token.</summary>
    public static CssToken InPixels(CssToken former, double pixels) =>
        new(CssTokenKind.Dimension, "px")
        {
            Number = CssQuantity.Finite(pixels),
            FollowsSpace = former.FollowsSpace,
        };

    public static bool IsOfContainer(CssToken token) =>
        token is { Kind: CssTokenKind.Dimension, Name: ['c', 'q', ..] };

    private static CssQuantity? BeforeZoom(string unit, ValueContext context) =>
        unit switch
        {
            "px" => CssQuantity.Pixels(1),
            "in" => CssQuantity.Pixels(PixelsPerInch),
            "cm" => CssQuantity.Pixels(PixelsPerInch / CentimetersPerInch),
            "mm" => CssQuantity.Pixels(PixelsPerInch / MillimetersPerInch),
            "q" => CssQuantity.Pixels(PixelsPerInch / QuarterMillimetersPerInch),
            "pt" => CssQuantity.Pixels(PixelsPerInch / PointsPerInch),
            "pc" => CssQuantity.Pixels(PixelsPerInch / PicasPerInch),
            "deg" => new CssQuantity(Dimension.Angle, 1),
            "grad" => new CssQuantity(Dimension.Angle, 360 / 400.0),
            "rad" => new CssQuantity(Dimension.Angle, 180 / Math.PI),
            "turn" => new CssQuantity(Dimension.Angle, 360),
            "s" => new CssQuantity(Dimension.Time, 1),
            "ms" => new CssQuantity(Dimension.Time, 0.001),
            "dppx" or "x" => new CssQuantity(Dimension.Resolution, 1),
            "dpi" => new CssQuantity(Dimension.Resolution, 1 / PixelsPerInch),
            "dpcm" => new CssQuantity(Dimension.Resolution, CentimetersPerInch / PixelsPerInch),
            "fr" => new CssQuantity(Dimension.Flex, 1),
            "em" or "ex" or "ch" or "ic" or "cap" or "lh" => OfOwnFont(unit, context.Surroundings),
            "rem" or "rex" or "rch" or "ric" or "rcap" or "rlh" => OfRootFont(
                unit[1..],
                context.Surroundings
            ),
            "_space" => CssQuantity.Pixels(SpaceWidth(context.Surroundings) / context.Surroundings.Zoom),
            "_average" or "_widest" => CssQuantity.Pixels(
                CharacterWidth(unit, context.Surroundings) / context.Surroundings.Zoom
            ),
            ['v', .. var axis] => OfViewport(axis, context.Surroundings),

            // A frame has no toolbars that come and go, so the dynamic, small and large viewports are one.
            ['d' or 's' or 'l', 'v', .. var axis] => OfViewport(axis, context.Surroundings),
            ['c', 'q', .. var axis] => OfContainer(axis, context.Surroundings),
            _ => null,
        };

    private static CssQuantity OfOwnFont(string unit, Surroundings surroundings) =>
        CssQuantity.Pixels(
            OfFont(unit, surroundings, surroundings.Font, surroundings.LineHeight) / surroundings.Zoom
        );

    private static CssQuantity OfRootFont(string unit, Surroundings surroundings)
    {
        var root = surroundings.Root;
        return CssQuantity.Pixels(
            OfFont(unit, surroundings, root.Font, root.Text.LineHeight) / surroundings.RootZoom
        );
    }

    /// <summary>https://drafts.csswg.org/css-values-4/#font-relative-lengths</summary>
    private static float OfFont(string unit, Surroundings surroundings, FontStyle font, LineHeight lineHeight)
    {
        // An ideograph is taken to be one em wide, which is the spec's fallback.
        if (unit is "em" or "ic")
        {
            return font.Size;
        }

        if (unit == "lh" && (lineHeight.Pixels ?? lineHeight.Factor * font.Size) is { } height)
        {
            return height;
        }

        var metrics = surroundings.MetricsOf(font);
        var normalLineHeight = metrics.Ascent + metrics.Descent + metrics.LineGap;
        return unit switch
        {
            "ex" => metrics.XHeight,
            "ch" => metrics.ZeroWidth,
            "cap" => surroundings.Fonts?.Primary(font).Skia.Metrics.CapHeight ?? metrics.Ascent,
            _ => normalLineHeight,
        };
    }

    /// <summary>
    /// The engine's own units, for sizing a text field by the widths that its font claims for its characters.
    /// </summary>
    private static float CharacterWidth(string unit, Surroundings surroundings)
    {
        var font = surroundings.Font;
        var zeroWidth = surroundings.MetricsOf(font).ZeroWidth;
        if (font.Families is [var first, ..] && HasUnreliableWidths(first.Name))
        {
            return zeroWidth;
        }

        var metrics = surroundings.Fonts?.Primary(font).Skia.Metrics ?? default;
        if (unit == "_widest")
        {
            return MathF.Round(metrics.XMax - metrics.XMin);
        }

        var average = metrics.AverageCharacterWidth > 0 ? metrics.AverageCharacterWidth : zeroWidth;
        return Math.Max(average, MathF.Round(average));
    }

    /// <summary>The engine's own unit, for spacing the fields of a date.</summary>
    private static float SpaceWidth(Surroundings surroundings) =>
        surroundings.Fonts?.Primary(surroundings.Font).AdvanceOf(' ') ?? 0;

    /// <summary>
    /// Chromium mistrusts what these families claim, even when another font stands in for them.
    /// </summary>
    private static bool HasUnreliableWidths(string family) =>
        family is "Helvetica" or "Times" or "Courier" or "Geneva" or "Monaco" or "Lucida Grande";

    private static CssQuantity? OfViewport(string axis, Surroundings surroundings) =>
        HundredthOf(axis, surroundings.Viewport, surroundings.IsVertical);

    /// <summary>
    /// Each axis has its own container, or else the viewport:
    /// https://drafts.csswg.org/css-conditional-5/#container-lengths
    /// </summary>
    private static CssQuantity? OfContainer(string axis, Surroundings surroundings)
    {
        var width = surroundings.ContainerSize?.Invoke(PhysicalAxis.Horizontal)
            ?? surroundings.Viewport.Width;
        var height = surroundings.ContainerSize?.Invoke(PhysicalAxis.Vertical)
            ?? surroundings.Viewport.Height;
        return HundredthOf(axis, new SKSize(width, height), surroundings.IsVertical);
    }

    private static CssQuantity? HundredthOf(string axis, SKSize size, bool isVertical)
    {
        float? length = axis switch
        {
            "w" => size.Width,
            "h" => size.Height,
            "i" => isVertical ? size.Height : size.Width,
            "b" => isVertical ? size.Width : size.Height,
            "min" => Math.Min(size.Width, size.Height),
            "max" => Math.Max(size.Width, size.Height),
            _ => null,
        };
        return length is { } pixels ? CssQuantity.Pixels(pixels / 100.0) : null;
    }
}
