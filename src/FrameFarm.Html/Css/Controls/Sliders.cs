using AngleSharp.Dom;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>An input of the type <c>range</c>: a track, with a thumb inside it.</summary>
internal static class Sliders
{
    private const string TrackSelector = "-webkit-slider-runnable-track";
    private const string ThumbSelector = "-webkit-slider-thumb";
    private const string DisabledGrey = "#cbcbcb";

    /// <summary>The author can move Chromium's own thumb, but cannot change its look.</summary>
    private const string NativeThumb =
        "width: 16px !important; height: 16px !important; border: none !important; "
        + "border-radius: 50% !important; box-shadow: none !important;";

    public static ControlLook Of(IElement input, Func<string?, Restyling> stylingOf)
    {
        var share = 100 * ShareOf(input);
        var color = FormStates.IsDisabled(input) ? DisabledGrey : "accentcolor";
        var isNative = stylingOf(null).HasAppearance;
        var host =
            "contain: inline-size; contain-intrinsic-width: 129px; align-content: unsafe center !important;"
            + (isNative ? "background: none !important; border-color: transparent !important" : "");

        // The columns on the two sides of the thumb share the track's free room.
        var columns = $"minmax(0, {Tokens.Format(share)}fr) auto minmax(0, {Tokens.Format(100 - share)}fr)";
        var track =
            $"content: ''; display: grid !important; box-sizing: border-box; grid-template-columns: {columns};";
        var thumb = $"{Block} box-sizing: border-box; grid-column: 2; align-self: start;";
        if (isNative || stylingOf(ThumbSelector).HasAppearance)
        {
            thumb += $"{NativeThumb} background: {color} !important;";
        }

        return isNative
            ? new(host, track + NativeTrack(input, share, color), $"{thumb} margin: -5px -2px")
            : new(host, track, thumb) { Selectors = (TrackSelector, ThumbSelector) };
    }

    /// <summary>Filled as far as the middle of the thumb.</summary>
    private static string NativeTrack(IElement input, double share, string color)
    {
        var isRightToLeft = input.Closest("[dir]")?.GetAttribute("dir")?.ToLowerInvariant() == "rtl";
        var side = isRightToLeft ? "left" : "right";
        var end = $"calc(7px + {Tokens.Format(share / 100)} * (100% - 14px))";
        var (rest, rim) = FormStates.IsDisabled(input)
            ? ("#efefef4d", FaintBorderGrey)
            : ("#efefef", "#76767680");
        return $"height: 8px; margin: 4px 1px; border: 1px solid {rim}; border-radius: 4px; "
            + $"background: linear-gradient(to {side}, {color} {end}, {rest} 0) border-box";
    }

    /// <summary>
    /// How far along the value is, from 0 to 1, once it is on a step:
    /// https://html.spec.whatwg.org/multipage/input.html#range-state-(type=range)
    /// </summary>
    private static double ShareOf(IElement input)
    {
        var min = Number(input, "min") ?? 0;
        var max = Math.Max(min, Number(input, "max") ?? 100);
        var value = Math.Clamp(Number(input, "value") ?? (min + max) / 2, min, max);
        if (input.GetAttribute("step")?.ToLowerInvariant() != "any")
        {
            var step = Number(input, "step") is > 0 and var written ? written : 1;
            var origin = Number(input, "min") ?? Number(input, "value") ?? 0;
            var stepped = origin + (step * Math.Floor(((value - origin) / step) + 0.5));

            // Sums of decimal steps are not exact.
            value = stepped > max + (step / 1e6) ? stepped - step : stepped;
        }

        var share = (value - min) / (max - min);
        return double.IsFinite(share) ? Math.Clamp(share, 0, 1) : 0;
    }
}
