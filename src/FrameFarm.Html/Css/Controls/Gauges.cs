using AngleSharp.Dom;
using FrameFarm.Html.Css.Syntax;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>Progress bars and meters.</summary>
internal static class Gauges
{
    /// <summary>A track, and a bar that is laid over it.</summary>
    public static ControlLook Of(IElement gauge, bool isNative)
    {
        var isMeter = gauge.LocalName == "meter";
        var min = isMeter ? Number(gauge, "min") ?? 0 : 0;
        var max = Number(gauge, "max") is { } written && written > min ? written : min + 1;
        var value = Math.Clamp(Number(gauge, "value") ?? 0, min, max);
        var share = $"{Tokens.Format(100 * (value - min) / (max - min))}%";
        if (isMeter)
        {
            var color = MeterColor(gauge, min, max, value);
            return isNative
                ? RoundedGauge(share, $"border-color: transparent; background: padding-box {color}")
                : PlainGauge(share, color);
        }

        if (isNative)
        {
            return RoundedGauge(share, "background: accentcolor");
        }

        return PlainGauge(share, "green") with
        {
            Selectors = ("-webkit-progress-bar", "-webkit-progress-value"),
        };
    }

    private static ControlLook RoundedGauge(string share, string fill)
    {
        const string Pill =
            $"height: 50%; border-radius: 40px; box-sizing: border-box; border: 1px solid {FaintBorderGrey};";
        var track = $"{Block} position: relative; top: 25%; {Pill} background: #efefef";
        var bar = $"{Block} position: relative; top: -25%; {Pill} {fill}; clip-path: xywh(0 0 {share} 100%)";
        return new("", track, bar);
    }

    private static ControlLook PlainGauge(string share, string color)
    {
        var track = $"{Block} height: 100%; background: gray";
        var bar =
            $"{Block} position: relative; top: -100%; width: {share}; height: 100%; background: {color}";
        return new("", track, bar);
    }

    /// <summary>Green, amber or red, by how far the value's region is from the optimum's.</summary>
    private static string MeterColor(IElement meter, double min, double max, double value)
    {
        var low = Number(meter, "low") ?? min;
        var high = Number(meter, "high") ?? max;
        var optimum = Number(meter, "optimum") ?? (min + max) / 2;
        return Math.Abs(Region(value) - Region(optimum)) switch
        {
            0 => "#107c10",
            1 => "#ffb900",
            _ => "#d83b01",
        };

        int Region(double number)
        {
            if (number < low)
            {
                return 0;
            }

            return number > high ? 2 : 1;
        }
    }
}
