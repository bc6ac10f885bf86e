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
    public static void Check(ComputedStyle style, LimitSet limits)
    {
        Check(style.Border.Shadows, limits);
        Check(style.Ink.TextShadows, limits);
        Check(style.Effects.Filter, limits);
        Check(style.Effects.BackdropFilter, limits);
    }

    private static void Check(ValueList<Shadow> shadows, LimitSet limits)
    {
        foreach (var shadow in shadows)
        {
            limits.Check(Limit.Blur, shadow.Blur);
        }
    }

    private static void Check(ValueList<Filter> filters, LimitSet limits)
    {
        limits.Check(Limit.FilterSteps, filters.Count);
        foreach (var filter in filters)
        {
            limits.Check(Limit.Blur, filter.Kind == FilterKind.Blur ? filter.Amount : filter.Shadow.Blur);
        }
    }
}
