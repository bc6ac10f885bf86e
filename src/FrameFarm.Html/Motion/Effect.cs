using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Motion;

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
internal sealed record Stop(double Offset, object? Value, Easing Easing);

/// <summary>What an effect does to one property. The stops ascend from 0 to 1.</summary>
internal sealed record PropertyTrack(Animatable Property, ValueList<Stop> Stops)
{
    public static PropertyTrack Between(Animatable property, object? from, object? to) =>
        new(property, [new(0, from, Easing.Linear), new(1, to, Easing.Linear)]);

    /// <summary>The values on either side, and the eased share of the way between them.</summary>
    public (object? From, object? To, double Share) At(double progress, bool isBefore)
    {
        var next = 1;
        while (next < Stops.Count - 1 && Stops[next].Offset <= progress + 1e-9)
        {
            next++;
        }

        var from = Stops[next - 1];
        var to = Stops[next];
        var share =
            from.Offset == to.Offset
                ? 1
                : Math.Round((progress - from.Offset) / (to.Offset - from.Offset), 9);
        return (from.Value, to.Value, from.Easing.At(share, isBefore));
    }
}

/// <summary>What an animation or a transition does to an element's properties.</summary>
internal abstract record Effect
{
    public abstract ValueList<PropertyTrack> Tracks { get; }

    public bool CanBringFiles =>
        Tracks.Any(track =>
            track.Property.Longhand is not { Name: var name }
            || (
                name != "font-size"
                && NamePatterns.Match(
                    "font-* background-image mask-image content counter-* list-* quotes display text-transform",
                    name
                )
            )
        );

    /// <summary>Only a transition beats an important declaration.</summary>
    public virtual bool BeatsImportant => false;
}

internal sealed record TransitionEffect(PropertyTrack PropertyTrack) : Effect
{
    public override ValueList<PropertyTrack> Tracks { get; } = [PropertyTrack];

    public override bool BeatsImportant => true;
}

internal sealed record KeyframeEffect : Effect
{
    /// <param name="easing">For the keyframes that name none.</param>
    public KeyframeEffect(List<Keyframe> keyframes, Easing easing)
    {
        var stops =
            from keyframe in keyframes
            let eased = EasingOf(keyframe) ?? easing
            from offset in keyframe.Offsets
            from declaration in keyframe.Block.Declarations
            where !declaration.Written.IsImportant && Animatable.Of(declaration).IsAnimatable
            group new Stop(Timing.Round(offset), declaration, eased) by Animatable.Of(declaration);

        // A first keyframe lends its easing even to the properties that it does not set.
        var first = keyframes
            .Where(keyframe => keyframe.Offsets.Contains(0))
            .Select(EasingOf)
            .LastOrDefault(own => own is not null);
        Tracks = [.. stops.Select(own => new PropertyTrack(own.Key, Complete(own, first ?? easing)))];
    }

    public override ValueList<PropertyTrack> Tracks { get; }

    private static Easing? EasingOf(Keyframe keyframe) =>
        Easing.Parse(
            keyframe
                .Block.Declarations.FindLast(each => each.Longhand == AnimationProperties.Easing)
                ?.Tokens.ToCss()
                ?? ""
        );

    /// <summary>
    /// Stops at one offset make a jump, unless they have one easing too: then the last replaces the others.
    /// </summary>
    private static ValueList<Stop> Complete(IEnumerable<Stop> written, Easing easing)
    {
        var stops = written
            .GroupBy(stop => (stop.Offset, stop.Easing))
            .Select(alike => alike.Last())
            .OrderBy(stop => stop.Offset)
            .ToList();
        stops.InsertRange(0, stops[0].Offset > 0 ? [new(0, null, easing)] : []);
        stops.AddRange(stops[^1].Offset < 1 ? [new(1, null, easing)] : []);
        return [.. stops];
    }
}
