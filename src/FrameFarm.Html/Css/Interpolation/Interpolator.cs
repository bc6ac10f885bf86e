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
/// text.
/// </summary>
internal static class Interpolator
{
    private static readonly Surroundings Nowhere = new();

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
        SKColor color,
        Budget budget
    ) =>
        Mix(longhand, from, to, new Mixer(share, color), budget) is { } mixed ? Clamp(longhand, mixed, budget)
        : share < 0.5 ? from
        : to;

    private static object? Mix(Longhand? longhand, object from, object to, Mixer mixer, Budget budget)
    {
        if (longhand is null || longhand.Group == SvgProperties.Group)
        {
            return TextMixer.MixComputed((string)from, (string)to, mixer, budget);
        }

        if (longhand == InkProperties.Visibility || longhand == BoxProperties.Display)
        {
            var shown =
                from is "visible" || to is Display.None ? from
                : to is "visible" || from is Display.None ? to
                : null;
            return shown is null ? null
                : mixer.Share <= 0 ? from
                : mixer.Share >= 1 ? to
                : shown;
        }

        var isSpacing = longhand == TextProperties.LetterSpacing || longhand == TextProperties.WordSpacing;
        return isSpacing ? mixer.Number(from as float? ?? 0, to as float? ?? 0) : mixer.Any(from, to);
    }

    /// <summary>
    /// An easing may overshoot. The property's own grammar knows its range, and clamps and rounds what
    /// <c>calc()</c> gives.
    /// </summary>
    private static object Clamp(Longhand? longhand, object value, Budget budget) =>
        value switch
        {
            float number => Read(longhand!, CssTokenKind.Number, "", number, budget) as float?
                ?? Read(longhand!, CssTokenKind.Dimension, "px", number, budget)
                ?? value,
            Length length
                when (length.Pixels < 0 || length.Percent < 0)
                    && Read(longhand!, CssTokenKind.Dimension, "px", -1, budget) is Length { Pixels: 0 } =>
                Mixer.NotNegative(length),
            LengthPair radii when BorderProperties.Radii.Contains(longhand) => new LengthPair(
                Mixer.NotNegative(radii.X),
                Mixer.NotNegative(radii.Y)
            ),
            _ => value,
        };

    private static object? Read(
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
