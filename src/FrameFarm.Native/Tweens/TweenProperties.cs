using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// The names by which tweens and segments call properties, and the units of their bare numbers.
/// </summary>
internal static class TweenProperties
{
    // csharpier-ignore
    private static readonly string[] Common =
    [
        "opacity", "color", "scale", "left", "top", "width", "height", "backgroundColor", "borderRadius",
        "filter", "boxShadow", "text",
    ];

    /// <summary>
    /// The parts of a transform, the special properties or the dashed CSS property that a name stands for.
    /// </summary>
    public static string[] Named(string name, Datum place, CssValues css) =>
        name switch
        {
            "scale" => ["scaleX", "scaleY"],
            "rotate" => ["rotation"],
            "text" or "textContent" or "innerText" => ["text"],
            "html" or "innerHTML" => ["html"],
            "class" or "className" => ["class"],
            "src" => [name],
            _ when TransformParts.UnitOf(name) is not null => [name],
            _ => name.Split('.', 2) switch
            {
                ["attr" or "attributes", { Length: > 0 } attribute]
                    when attribute.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-') =>
                [
                    $"@{attribute}",
                ],
                ["style", var style] when css.DashedName(style) is { } dashed => [dashed],
                [_] when css.DashedName(name) is { } dashed => [dashed],
                _ => throw place.ErrorAtName(
                    $"\"{name}\" is not a property that can be animated. "
                        + (
                            Spelling.Nearest(name.Split('.')[^1], Common.Concat(TransformParts.Names))
                                is { } nearest
                                ? $"Did you mean \"{nearest}\"?"
                                : "Name a CSS property, x, y, scale, rotation, text, or an attribute as attr.name."
                        )
                ),
            },
        };

    public static bool IsSpecial(string property) =>
        property is "text" or "html" or "class" or "src" or ['@', ..];

    /// <summary>A value as CSS writes it, checked.</summary>
    public static string Write(string property, Value value, Datum place, CssValues css)
    {
        if (value is not (NumberValue or TextValue))
        {
            throw place.Mismatch("a number or text");
        }

        var text = value.ToString();
        if (IsSpecial(property))
        {
            return text;
        }

        var (sign, amount) = text is ['+' or '-', '=', .. var change]
            ? (text[..2], change)
            : ("", text.Trim());
        var isBare = double.IsFinite(JsNumber.ParseFloat(amount, out var unit)) && unit.IsEmpty;
        amount += !isBare ? "" : TransformParts.UnitOf(property) ?? (css.Accepts(property, "1") ? "" : "px");
        var isAccepted = TransformParts.UnitOf(property) is null
            ? css.Accepts(property, amount)
            : css.Accepts("transform", $"{TransformParts.FunctionOf(property)}({amount})");
        return isAccepted
            ? sign + amount
            : throw place.Error($"CSS does not take \"{text}\" for {property}. Check its form and its unit.");
    }
}
