using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html;
using FrameFarm.Playback.Elements;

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
        "filter", "boxShadow", "text", "volume",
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
            "volume" => [ElementTarget.Volume],
            "pan" => [ElementTarget.Pan],
            _ when TransformParts.IsPart(name) => [name],
            _ => [AttributeOrStyle(name, css) ?? throw place.ErrorAtName(NoSuchProperty(name))],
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

        var sign = text is ['+' or '-', '=', ..] ? text[..2] : "";
        var amount = sign == "" ? text.Trim() : text[2..];
        var isBare = double.IsFinite(JsNumber.ParseFloat(amount, out var unit)) && unit.IsEmpty;
        if (isBare)
        {
            amount += UnitOf(property, css);
        }

        var isAccepted = TransformParts.IsPart(property)
            ? css.Accepts("transform", $"{TransformParts.FunctionOf(property)}({amount})")
            : css.Accepts(property, amount);
        return isAccepted
            ? sign + amount
            : throw place.Error($"CSS does not take \"{text}\" for {property}. Check its form and its unit.");
    }

    /// <summary>A bare number counts pixels, unless CSS takes it as it is, as for <c>opacity</c>.</summary>
    private static string UnitOf(string property, CssValues css) =>
        TransformParts.UnitOf(property) ?? (css.Accepts(property, "1") ? "" : "px");

    private static string? AttributeOrStyle(string name, CssValues css) =>
        name.Split('.', 2) switch
        {
            ["attr" or "attributes", var attribute] when IsAttributeName(attribute) => $"@{attribute}",
            ["style", var style] => css.DashedName(style),
            [_] => css.DashedName(name),
            _ => null,
        };

    private static bool IsAttributeName(string name) =>
        name != "" && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');

    private static string NoSuchProperty(string name)
    {
        var nearest = Spelling.Nearest(name.Split('.')[^1], Common.Concat(TransformParts.Names));
        var advice = nearest is null
            ? "Name a CSS property, x, y, scale, rotation, text, or an attribute as attr.name."
            : $"Did you mean \"{nearest}\"?";
        return $"\"{name}\" is not a property that can be animated. {advice}";
    }
}
