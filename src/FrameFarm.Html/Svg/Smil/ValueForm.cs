using System.Globalization;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>A value as numbers that can be mixed and added.</summary>
/// <param name="Words">What stands with the numbers, such as units or the commands of a path.</param>
internal sealed record SmilValue(double[] Numbers, string[] Words)
{
    /// <summary>
    /// A weighted sum, or null if the two are not of one shape. A value without numbers is a zero of any
    /// shape, and an empty word fits any other.
    /// </summary>
    public SmilValue? Sum(double weight, SmilValue other, double otherWeight)
    {
        if (Numbers.Length == 0)
        {
            return other with { Numbers = [.. other.Numbers.Select(number => number * otherWeight)] };
        }

        var fits = Numbers.Length == other.Numbers.Length && Words.Length == other.Words.Length;
        if (
            !fits || Words.Zip(other.Words).Any(pair => pair is (not "", not "") && pair.First != pair.Second)
        )
        {
            return null;
        }

        return new SmilValue(
            [.. Numbers.Zip(other.Numbers, (own, theirs) => (own * weight) + (theirs * otherWeight))],
            [.. Words.Zip(other.Words, (own, theirs) => own == "" ? theirs : own)]
        );
    }
}

/// <summary>How the values of one attribute are read as numbers, and written again.</summary>
internal abstract class ValueForm
{
    private const string Colors = "color fill stroke stop-color flood-color lighting-color";

    private const string NumericProperties =
        "opacity fill-opacity stroke-opacity stop-opacity flood-opacity stroke-width stroke-dasharray "
        + "stroke-dashoffset stroke-miterlimit font-size letter-spacing word-spacing";

    private const string OtherProperties =
        "alignment-baseline baseline-shift clip-path clip-rule color-interpolation-filters display "
        + "dominant-baseline fill-rule filter font-family font-stretch font-style font-variant font-weight "
        + "image-rendering marker-start marker-mid marker-end mask mask-type overflow paint-order shape-rendering "
        + "stroke-linecap stroke-linejoin text-anchor text-decoration vector-effect visibility";

    private const string NumericAttributes =
        "x y z x1 y1 x2 y2 cx cy r rx ry fx fy fr dx dy width height rotate points viewBox offset pathLength "
        + "startOffset textLength refX refY markerWidth markerHeight orient stdDeviation baseFrequency numOctaves "
        + "seed scale radius values tableValues slope intercept amplitude exponent k1 k2 k3 k4 order kernelMatrix "
        + "divisor bias targetX targetY surfaceScale diffuseConstant specularConstant specularExponent azimuth "
        + "elevation pointsAtX pointsAtY pointsAtZ limitingConeAngle";

    /// <summary>Whether the attribute is animated as a CSS property, over any style sheet.</summary>
    public static bool IsProperty(string name) =>
        NamePatterns.Match(Colors, name)
        || NamePatterns.Match(NumericProperties, name)
        || NamePatterns.Match(OtherProperties, name);

    /// <summary>Null for an attribute that has nothing between two values.</summary>
    public static ValueForm? Of(string name, Budget budget)
    {
        if (NamePatterns.Match(Colors, name))
        {
            return new ColorForm(budget);
        }

        if (NamePatterns.Match(NumericProperties, name) || NamePatterns.Match(NumericAttributes, name))
        {
            return new QuantityForm(name, budget);
        }

        return name == "d" ? new PathForm() : null;
    }

    public static string Format(double number) =>
        ((float)Math.Clamp(double.IsNaN(number) ? 0 : number, float.MinValue, float.MaxValue) + 0f).ToString(
            CultureInfo.InvariantCulture
        );

    /// <summary>Null for text that is not of this form, as <c>none</c> is no colour.</summary>
    public abstract SmilValue? Read(string text);

    /// <summary>Why Chromium plays no animation that has this value, or null if it does.</summary>
    public virtual string? ProblemWith(string text) => null;

    public abstract string Write(SmilValue value);

    /// <summary>For <c>calcMode="paced"</c>. Not a number where no distance is defined.</summary>
    public virtual double Distance(SmilValue from, SmilValue to) =>
        from.Sum(-1, to, 1) is { } way ? Math.Sqrt(way.Numbers.Sum(number => number * number)) : double.NaN;
}
