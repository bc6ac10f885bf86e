using FrameFarm.Animation;
using FrameFarm.Html;

namespace FrameFarm.Native.Tweens;

/// <summary>The values at the ends of a tween, and those between them.</summary>
internal static class TweenValues
{
    /// <returns>
    /// The value by the progress, which may overshoot 0 and 1, and whether it moves or only jumps.
    /// </returns>
    public static (Func<double, string> ValueAt, bool IsSmooth) Between(
        string property,
        string from,
        string to,
        CssValues css
    )
    {
        var isPlainText = property is "text" or "html" or "class" or "src";
        var mixed = isPlainText ? null : css.Between(property, from, to);
        var between = property switch
        {
            "text" when TextCounter.Between(from, to) is { } counter => counter,
            "z-index" or "order" when mixed is not null => WholeNumbers(from, to),
            "display" or "visibility" => ShownThroughout(from, to),
            _ => mixed ?? JumpHalfway(from, to),
        };
        return (ValueAt, IsSmooth: mixed is not null);

        // The ends are given exactly as they were written.
        string ValueAt(double progress) =>
            progress switch
            {
                0 => from,
                1 => to,
                _ => between(progress),
            };
    }

    /// <summary>Resolves <c>+=</c> and <c>-=</c> against the value that they count from.</summary>
    public static string Relative(string property, string value, string basis)
    {
        if (value is not ['+' or '-', '=', .. var change] || double.IsNaN(JsNumber.ParseFloat(change)))
        {
            return value;
        }

        var amount = JsNumber.ParseFloat(change, out var unit) * (value[0] == '-' ? -1 : 1);
        var start = JsNumber.ParseFloat(basis, out var ownUnit);

        // In text or an attribute, anything but a sum of numbers is meant as it stands.
        var isPlainSum = unit.IsEmpty && (basis == "" || !double.IsNaN(start));
        if (TweenProperties.IsSpecial(property) && !isPlainSum)
        {
            return value;
        }

        if (basis is "auto" or "normal" or "none" or "")
        {
            return CssValues.Format(amount) + unit.ToString();
        }

        return unit.IsEmpty || unit.SequenceEqual(ownUnit)
            ? CssValues.Format(start + amount) + ownUnit.ToString()
            : $"calc({basis} + {CssValues.Format(amount)}{unit})";
    }

    private static Func<double, string> JumpHalfway(string from, string to) =>
        progress => progress < 0.5 ? from : to;

    /// <summary>As in CSS, an element that comes or goes is there for the whole of the way.</summary>
    private static Func<double, string> ShownThroughout(string from, string to) =>
        _ => to is "none" or "hidden" ? from : to;

    private static Func<double, string> WholeNumbers(string from, string to)
    {
        var start = JsNumber.ParseFloat(from);
        var end = JsNumber.ParseFloat(to);
        return progress => CssValues.Format(JsNumber.Round(double.Lerp(start, end, progress)));
    }
}
