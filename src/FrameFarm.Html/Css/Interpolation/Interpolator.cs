using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Gives the value of a property part of the way between two others. A null longhand is a custom property, as
/// a <see cref="TypedValue"/> or as text.
/// </summary>
internal static class Interpolator
{
    private static readonly Surroundings Nowhere = new();

    /// <summary>Whether a transition may run between the two without <c>allow-discrete</c>.</summary>
    public static bool CanMix(Longhand? longhand, object from, object to, Budget budget) =>
        longhand != BoxProperties.Display
        && Mix(longhand, from, to, new Mixer(0.5, SKColors.Black), budget) is not null;

    /// <summary>Values that have nothing between them change over halfway.</summary>
    /// <param name="color">What <c>currentcolor</c> is.</param>
    public static object Blend(
        Longhand? longhand,
        object from,
        object to,
        double share,
        CssColor color,
        Budget budget
    )
    {
        var mixed = Mix(longhand, from, to, new Mixer(share, color), budget);
        return mixed is null ? Discrete(from, to, share) : Clamp(longhand, mixed, budget);
    }

    /// <summary>
    /// A keyframe's value on top of the underlying one, or alone if the two cannot be added.
    /// </summary>
    /// <remarks>See https://www.w3.org/TR/web-animations-1/#effect-composition.</remarks>
    public static object Compose(
        Longhand? longhand,
        object underlying,
        object value,
        Composition composition,
        CssColor color,
        Budget budget
    )
    {
        if (
            composition == Composition.Replace
            || longhand == BoxProperties.Display
            || longhand == InkProperties.Visibility
        )
        {
            return value;
        }

        var adder = new Mixer(Share: 1, color) { Adds = true };
        return ListAdder.Add(underlying, value, composition, adder)
            ?? Mix(longhand, underlying, value, adder, budget)
            ?? value;
    }

    /// <summary>See https://www.w3.org/TR/web-animations-1/#discrete.</summary>
    public static T Discrete<T>(T from, T to, double share) => share < 0.5 ? from : to;

    private static object? Mix(Longhand? longhand, object from, object to, Mixer mixer, Budget budget)
    {
        if (from is TypedValue first && to is TypedValue last)
        {
            return MixTyped(first, last, mixer, budget);
        }

        if (longhand is null || longhand.Group == SvgProperties.Group)
        {
            return TextMixer.MixComputed((string)from, (string)to, mixer, budget);
        }

        if (longhand == InkProperties.Visibility || longhand == BoxProperties.Display)
        {
            return MixVisibility(from, to, mixer.Share);
        }

        // In a spacing, "normal" counts as zero.
        var isSpacing = longhand == TextProperties.LetterSpacing || longhand == TextProperties.WordSpacing;
        return isSpacing ? mixer.Number(from as float? ?? 0, to as float? ?? 0) : mixer.Any(from, to);
    }

    /// <summary>
    /// Values of one type mix item by item. Of those that are kept as text, only transforms do.
    /// </summary>
    private static TypedValue? MixTyped(TypedValue from, TypedValue to, Mixer mixer, Budget budget)
    {
        if (from.Type != to.Type || from.Items.Count != to.Items.Count)
        {
            return null;
        }

        return Mixer.Pairs(from.Items, to.Items, MixItems) is { } items ? new(to.Type, items) : null;

        object? MixItems(object? a, object? b)
        {
            if (!from.Type.Name.StartsWith("transform", StringComparison.Ordinal))
            {
                return mixer.Any(a, b);
            }

            var (first, last) = new WrittenForms(budget).Match("transform", (string)a!, (string)b!);
            return mixer.Adds ? $"{a} {b}" : TextMixer.OfWritten(first, last, budget)?.At(mixer.Share);
        }
    }

    /// <summary>An element that comes or goes is there for the whole of the way.</summary>
    /// <remarks>See https://www.w3.org/TR/web-animations-1/#animating-visibility.</remarks>
    private static object? MixVisibility(object from, object to, double share)
    {
        if (from is "visible" || to is Display.None)
        {
            return share >= 1 ? to : from;
        }

        if (to is "visible" || from is Display.None)
        {
            return share <= 0 ? from : to;
        }

        return null;
    }

    /// <summary>
    /// An easing may overshoot. The property's own grammar knows its range, and clamps and rounds what
    /// <c>calc()</c> gives.
    /// </summary>
    private static object Clamp(Longhand? longhand, object value, Budget budget) =>
        value switch
        {
            float number => ClampNumber(longhand!, number, budget) ?? value,
            Length length when IsOutOfRange(longhand!, length, budget) => Mixer.NotNegative(length),
            LengthPair radii when BorderProperties.Radii.Contains(longhand) => Mixer.NotNegative(radii),
            _ => value,
        };

    /// <summary>
    /// A float is either a bare number or pixels, and the grammar takes only the right one.
    /// </summary>
    private static object? ClampNumber(Longhand longhand, float number, Budget budget) =>
        ReadCalc(longhand, CssTokenKind.Number, "", number, budget) as float?
        ?? ReadCalc(longhand, CssTokenKind.Dimension, "px", number, budget);

    /// <summary>A property that takes no negative length reads <c>calc(-1px)</c> as zero.</summary>
    private static bool IsOutOfRange(Longhand longhand, Length length, Budget budget) =>
        (length.Pixels < 0 || length.Percent < 0)
        && ReadCalc(longhand, CssTokenKind.Dimension, "px", -1, budget) is Length { Pixels: 0 };

    private static object? ReadCalc(
        Longhand longhand,
        CssTokenKind kind,
        string unit,
        float number,
        Budget budget
    )
    {
        var calc = new CssToken(CssTokenKind.Function, "calc")
        {
            Children = [new CssToken(kind, unit) { Number = number }],
        };
        return new ValueReader([calc], new ValueContext(Nowhere, budget)).Whole(longhand.Kind.Read);
    }
}
