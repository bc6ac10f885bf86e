using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Animations;

/// <summary>A longhand, or the name of a custom property.</summary>
internal readonly record struct Animatable(Longhand? Longhand, string? Custom = null)
{
    public static Animatable Of(Declaration declaration) =>
        new(declaration.Longhand, declaration.Longhand is null ? declaration.Written.Name : null);

    public bool IsAnimatable =>
        Longhand?.Group != AnimationProperties.Group
        && Longhand?.Name is not ("direction" or "unicode-bidi" or "will-change");
}

/// <param name="Value">
/// A declaration, a computed value, or null for the value that the property has without this effect.
/// </param>
/// <param name="Easing">From here to the next stop.</param>
internal sealed record Stop(
    double Offset,
    object? Value,
    EasingFunction Easing,
    Composition Composition = default
);

/// <summary>What an effect does to one property. The stops ascend from 0 to 1.</summary>
internal sealed record PropertyTrack(Animatable Property, ValueList<Stop> Stops)
{
    /// <summary>
    /// Progress is rounded to this many decimals, so that an instant on a stop is not just short of it.
    /// </summary>
    public const int ProgressDecimals = 9;

    private const double ProgressTolerance = 1e-9;

    public static PropertyTrack Between(Animatable property, object? from, object? to) =>
        new(property, [new(0, from, EasingFunction.Linear), new(1, to, EasingFunction.Linear)]);

    /// <summary>The stops on either side, and the eased share of the way between them.</summary>
    /// <remarks>
    /// See https://www.w3.org/TR/web-animations-1/#the-effect-value-of-a-keyframe-animation-effect.
    /// </remarks>
    public (Stop From, Stop To, double Share) At(double progress, bool isBefore)
    {
        var next = 1;
        while (next < Stops.Count - 1 && Stops[next].Offset <= progress + ProgressTolerance)
        {
            next++;
        }

        var from = Stops[next - 1];
        var to = Stops[next];
        var interval = to.Offset - from.Offset;
        var share = interval == 0 ? 1 : Math.Round((progress - from.Offset) / interval, ProgressDecimals);
        return (from, to, from.Easing.At(share, isBefore));
    }
}

/// <summary>What an animation or a transition does to an element's properties.</summary>
internal abstract record Effect
{
    /// <summary>
    /// The properties that name an image, choose a font, or change which letters are shown.
    /// </summary>
    private const string BringingFiles =
        "font-* background-image mask-image content counter-* list-* quotes display text-transform";

    public abstract ValueList<PropertyTrack> Tracks { get; }

    public bool CanBringFiles => Tracks.Any(track => BringsFiles(track.Property.Longhand));

    /// <summary>Only a transition beats an important declaration.</summary>
    public virtual bool BeatsImportant => false;

    /// <summary>A custom property, which has no longhand, may be used by any other.</summary>
    public static bool BringsFiles(Longhand? longhand) =>
        longhand is null
        || (longhand.Name != "font-size" && NamePatterns.Match(BringingFiles, longhand.Name));
}

internal sealed record TransitionEffect(PropertyTrack PropertyTrack) : Effect
{
    public override ValueList<PropertyTrack> Tracks { get; } = [PropertyTrack];

    /// <summary>The <c>zoom</c> that its values have multiplied in.</summary>
    public float Zoom { get; init; } = 1;

    public override bool BeatsImportant => true;
}
