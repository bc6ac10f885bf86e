using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Motion;

/// <summary>The effect of a <c>@keyframes</c> rule.</summary>
/// <remarks>See https://www.w3.org/TR/css-animations-1/#keyframes.</remarks>
internal sealed record KeyframeEffect : Effect
{
    /// <param name="easing">For the keyframes that name none.</param>
    /// <param name="composition">Likewise.</param>
    public KeyframeEffect(
        List<Keyframe> keyframes,
        EasingFunction easing,
        Composition composition,
        Budget budget
    )
    {
        // An important declaration in a keyframe is ignored.
        var stops =
            from keyframe in keyframes
            let eased = EasingOf(keyframe, budget) ?? easing
            let composed = CompositionOf(keyframe) ?? composition
            from offset in keyframe.Offsets
            from declaration in keyframe.Block.Declarations
            where !declaration.Written.IsImportant && Animatable.Of(declaration).IsAnimatable
            group new Stop(Timing.Round(offset), declaration, eased, composed) by Animatable.Of(declaration);

        // A first keyframe lends its easing even to the properties that it does not set.
        var first = keyframes
            .Where(keyframe => keyframe.Offsets.Contains(0))
            .Select(keyframe => EasingOf(keyframe, budget))
            .LastOrDefault(own => own is not null);
        Tracks = [.. stops.Select(own => new PropertyTrack(own.Key, Complete(own, first ?? easing)))];
    }

    public override ValueList<PropertyTrack> Tracks { get; }

    private static Composition? CompositionOf(Keyframe keyframe)
    {
        var written = keyframe.Block.Declarations.FindLast(each =>
            each.Longhand == AnimationProperties.Composition
        );
        return written?.Value is ValueList<object> list ? (Composition)list[0] : null;
    }

    private static EasingFunction? EasingOf(Keyframe keyframe, Budget budget)
    {
        var written = keyframe.Block.Declarations.FindLast(each =>
            each.Longhand == AnimationProperties.Easing
        );
        return written is null ? null : Easing.Parse(written.Tokens.ToCss(), budget);
    }

    /// <summary>
    /// Stops at one offset make a jump, unless they have one easing too: then the last replaces the others.
    /// </summary>
    private static ValueList<Stop> Complete(IEnumerable<Stop> written, EasingFunction easing)
    {
        var stops = written
            .GroupBy(stop => (stop.Offset, stop.Easing, stop.Composition))
            .Select(alike => alike.Last())
            .OrderBy(stop => stop.Offset)
            .ToList();

        // A missing first or last keyframe takes the element's own value.
        if (stops[0].Offset > 0)
        {
            stops.Insert(0, new Stop(Offset: 0, Value: null, easing));
        }

        if (stops[^1].Offset < 1)
        {
            stops.Add(new Stop(Offset: 1, Value: null, easing));
        }

        return [.. stops];
    }
}
