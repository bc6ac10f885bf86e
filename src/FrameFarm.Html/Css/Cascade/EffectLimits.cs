using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Holds computed styles to the limits, so that it is all one whether a blur is written, calculated or
/// animated.
/// </summary>
internal static class EffectLimits
{
    public static void Check(ComputedStyle style)
    {
        Check(style.Border.Shadows);
        Check(style.Ink.TextShadows);
        Check(style.Effects.Filter);
        Check(style.Effects.BackdropFilter);
    }

    private static void Check(ValueList<Shadow> shadows)
    {
        foreach (var shadow in shadows)
        {
            Ambient.Limits.Check(Limit.Blur, shadow.Blur);
        }
    }

    private static void Check(ValueList<Filter> filters)
    {
        Ambient.Limits.Check(Limit.FilterSteps, filters.Count);
        foreach (var filter in filters)
        {
            Ambient.Limits.Check(
                Limit.Blur,
                filter.Kind == FilterKind.Blur ? filter.Amount : filter.Shadow.Blur
            );
        }
    }
}
