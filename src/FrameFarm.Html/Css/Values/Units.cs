using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

internal static class Units
{
    /// <summary>One of the unit, or null if there is no such unit.</summary>
    public static CssQuantity? Find(string unit, ValueContext context) =>
        unit switch
        {
            "px" => CssQuantity.Pixels(1),
            "in" => CssQuantity.Pixels(96),
            "cm" => CssQuantity.Pixels(96 / 2.54),
            "mm" => CssQuantity.Pixels(96 / 25.4),
            "q" => CssQuantity.Pixels(96 / 101.6),
            "pt" => CssQuantity.Pixels(96 / 72.0),
            "pc" => CssQuantity.Pixels(16),
            "deg" => new CssQuantity(Dimension.Angle, 1),
            "grad" => new CssQuantity(Dimension.Angle, 0.9),
            "rad" => new CssQuantity(Dimension.Angle, 180 / Math.PI),
            "turn" => new CssQuantity(Dimension.Angle, 360),
            "s" => new CssQuantity(Dimension.Time, 1),
            "ms" => new CssQuantity(Dimension.Time, 0.001),
            "dppx" or "x" => new CssQuantity(Dimension.Resolution, 1),
            "dpi" => new CssQuantity(Dimension.Resolution, 1 / 96.0),
            "dpcm" => new CssQuantity(Dimension.Resolution, 2.54 / 96),
            "fr" => new CssQuantity(Dimension.Flex, 1),
            "em" or "ex" or "ch" or "ic" or "cap" or "lh" => OfFont(
                unit,
                context,
                context.Surroundings.Font,
                context.Surroundings.LineHeight
            ),
            "rem" or "rex" or "rch" or "ric" or "rcap" or "rlh" => OfFont(
                unit[1..],
                context,
                context.Surroundings.Root.Font,
                context.Surroundings.Root.Text.LineHeight
            ),
            "_average" or "_widest" => CssQuantity.Pixels(CharacterWidth(unit, context.Surroundings)),
            ['v', .. var axis] => OfViewport(axis, context),
            ['d' or 's' or 'l', 'v', .. var axis] => OfViewport(axis, context),

            // Without a query container, and there never is one, these are the viewport's.
            ['c', 'q', .. var axis] => OfViewport(axis, context),
            _ => null,
        };

    private static CssQuantity OfFont(
        string unit,
        ValueContext context,
        FontStyle font,
        LineHeight lineHeight
    )
    {
        if (unit is "em" or "ic")
        {
            return CssQuantity.Pixels(font.Size);
        }

        if (unit == "lh" && (lineHeight.Pixels ?? lineHeight.Factor * font.Size) is { } height)
        {
            return CssQuantity.Pixels(height);
        }

        var metrics = context.Surroundings.MetricsOf(font);
        return CssQuantity.Pixels(
            unit switch
            {
                "ex" => metrics.XHeight,
                "ch" => metrics.ZeroWidth,
                "cap" => context.Surroundings.Fonts?.Primary(font).Skia.Metrics.CapHeight ?? metrics.Ascent,
                _ => metrics.Ascent + metrics.Descent + metrics.LineGap,
            }
        );
    }

    /// <summary>
    /// The engine's own units, for sizing a text field by the widths that its font claims for its characters.
    /// </summary>
    private static float CharacterWidth(string unit, Surroundings surroundings)
    {
        // Chromium mistrusts what these families claim, even when another font stands in for them.
        if (
            surroundings.Font.Families
            is [{ Name: "Helvetica" or "Times" or "Courier" or "Geneva" or "Monaco" or "Lucida Grande" }, ..]
        )
        {
            return surroundings.MetricsOf(surroundings.Font).ZeroWidth;
        }

        var metrics = surroundings.Fonts?.Primary(surroundings.Font).Skia.Metrics ?? default;
        var average =
            metrics.AverageCharacterWidth > 0
                ? metrics.AverageCharacterWidth
                : surroundings.MetricsOf(surroundings.Font).ZeroWidth;
        return unit == "_widest"
            ? MathF.Round(metrics.XMax - metrics.XMin)
            : Math.Max(average, MathF.Round(average));
    }

    private static CssQuantity? OfViewport(string axis, ValueContext context)
    {
        var width = context.Surroundings.Viewport.Width / 100.0;
        var height = context.Surroundings.Viewport.Height / 100.0;
        return axis switch
        {
            "w" or "i" => CssQuantity.Pixels(width),
            "h" or "b" => CssQuantity.Pixels(height),
            "min" => CssQuantity.Pixels(Math.Min(width, height)),
            "max" => CssQuantity.Pixels(Math.Max(width, height)),
            _ => null,
        };
    }
}
