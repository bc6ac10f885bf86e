using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Motion;

/// <summary>
/// Starts and stops the animations and transitions of one element or pseudo-element as its style changes.
/// </summary>
internal sealed class ElementAnimations(StyleEngine styles, List<WebAnimation> log)
{
    private readonly Dictionary<Animatable, CssTransition> _transitions = [];
    private List<CssAnimation> _animations = [];
    private ValueSnapshot? _before;

    /// <summary>
    /// The transition of <c>display</c> that keeps the element on show after it was hidden.
    /// </summary>
    public CssTransition? Exit =>
        _transitions.GetValueOrDefault(new(BoxProperties.Display))
            is { Effect.Tracks: [{ Stops: [_, { Value: Display.None }] }] } exit
            ? exit
            : null;

    /// <summary>Whether a change to <c>display: none</c> may start a transition.</summary>
    public static bool MayExit(ElementState state) =>
        state
            .Values.Get<ValueList<object>>(AnimationProperties.TransitionBehavior)
            .Contains("allow-discrete");

    public void Update(ElementState state, double now)
    {
        if (_before?.IsOf(state) == true)
        {
            return;
        }

        // An element that has just appeared has no before-change style, unless @starting-style gives it one.
        var after = styles.Snapshot(state);
        var before = _before ?? styles.StartingSnapshot(state);
        foreach (var (property, from, to) in before?.DifferencesTo(after) ?? [])
        {
            if (_before is not null || property.Longhand != BoxProperties.Display)
            {
                UpdateTransition(state, property, from, to, now);
            }
        }

        UpdateAnimations(state, now);
        _before = after;
    }

    /// <summary>The element is no longer displayed.</summary>
    public void Leave(double now)
    {
        foreach (var played in _animations.Concat<WebAnimation>(_transitions.Values))
        {
            played.Until = Math.Min(played.Until, now);
        }
    }

    /// <summary>The last entry of <c>transition-property</c> that covers a property, or -1.</summary>
    private static int TransitionIndex(ElementState state, Animatable property)
    {
        var entries = state.Values.Get<ValueList<object>>(AnimationProperties.TransitionProperty, ["all"]);
        var index = entries.Count - 1;
        while (index >= 0 && !Covers((string)entries[index], property, state.Axes))
        {
            index--;
        }

        return index;
    }

    private static bool Covers(string entry, Animatable property, FlowAxes axes)
    {
        if (entry == "all" || entry == property.Custom)
        {
            return true;
        }

        var named = PropertyRegistry.Find(entry.ToLowerInvariant());
        return named is not null && named.Longhands.Any(each => each.Physical(axes) == property.Longhand);
    }

    private EasingFunction EasingOf(PropertyValues values, Longhand longhand, int index) =>
        Easing.Parse(values.Layer(longhand, index, "ease"), styles.Budget) ?? EasingFunction.Linear;

    /// <summary>See "Starting of transitions": https://www.w3.org/TR/css-transitions-1/#starting.</summary>
    private void UpdateTransition(
        ElementState state,
        Animatable property,
        object before,
        object after,
        double now
    )
    {
        var start = new TransitionStart(before, ReversesTo: before, Shortening: 1);
        if (_transitions.Remove(property, out var running) && now < running.End)
        {
            // A running transition is cancelled, and the next one takes over from where it has got to.
            running.Until = now;
            start = TakeOver(running, state, before, after, now);
        }

        var index = TransitionIndex(state, property);
        if (index < 0 || start.Value.Equals(after))
        {
            return;
        }

        var values = state.Values;
        var delay = Timing.Round(values.Layer<float>(AnimationProperties.TransitionDelay, index));
        var duration = Timing.Round(values.Layer<float>(AnimationProperties.TransitionDuration, index));
        var combinedDuration = duration + delay;
        if (combinedDuration <= 0)
        {
            return;
        }

        var allowsDiscrete =
            values.Layer(AnimationProperties.TransitionBehavior, index, "") == "allow-discrete";
        if (!allowsDiscrete && !Interpolator.CanMix(property.Longhand, start.Value, after, styles.Budget))
        {
            return;
        }

        var effect = new TransitionEffect(PropertyTrack.Between(property, start.Value, after))
        {
            Zoom = state.Zoom,
        };
        var transition = new CssTransition(
            state.Element,
            state.Node.Pseudo,
            now,
            effect,
            start.ReversesTo,
            start.Shortening
        )
        {
            // A negative delay skips a part of the duration, so it shrinks with it.
            Delay = delay < 0 ? delay * start.Shortening : delay,
            Duration = duration * start.Shortening,
            Easing = EasingOf(values, AnimationProperties.TransitionEasing, index),
        };
        _transitions[property] = transition;
        log.Add(transition);
    }

    private TransitionStart TakeOver(
        CssTransition running,
        ElementState state,
        object before,
        object after,
        double now
    )
    {
        var track = running.Effect.Tracks[0];
        var (from, to, _) = track.At(0, isBefore: false);
        var share = running.ShareAt(now);
        var current = Interpolator.Blend(
            track.Property.Longhand,
            from.Value!,
            to.Value!,
            share,
            state.Color,
            styles.Budget
        );
        if (!running.ReversesTo.Equals(after))
        {
            return new TransitionStart(current, ReversesTo: current, Shortening: 1);
        }

        // The way back is only as long as the way that was come.
        // https://www.w3.org/TR/css-transitions-1/#reversing
        var shortening = Math.Abs((share * running.Shortening) + 1 - running.Shortening);
        return new TransitionStart(current, ReversesTo: before, Math.Min(shortening, 1));
    }

    /// <summary>
    /// An animation whose name stays in the list goes on from where it is, with its new timing.
    /// </summary>
    /// <remarks>See https://www.w3.org/TR/css-animations-1/#animations.</remarks>
    private void UpdateAnimations(ElementState state, double now)
    {
        var former = _animations;
        foreach (var animation in former)
        {
            animation.Until = now;
        }

        _animations = [];
        var values = state.Values;
        var names = values.Get<ValueList<object>>(AnimationProperties.Name);
        for (var index = 0; index < names.Count; index++)
        {
            var name = (string)names[index];
            if (!styles.Keyframes.TryGetValue(name, out var keyframes))
            {
                continue;
            }

            var easing = EasingOf(values, AnimationProperties.Easing, index);
            var composition = values.Layer<Composition>(AnimationProperties.Composition, index);
            var effect = new KeyframeEffect(keyframes, easing, composition, styles.Budget);
            var timing = Timing.Of(values, index);
            var origin = now - TakeElapsed(former, name, now);
            var isPaused = values.Layer(AnimationProperties.PlayState, index, "") == "paused";
            _animations.Add(
                new CssAnimation(
                    state.Element,
                    state.Node.Pseudo,
                    now,
                    name,
                    effect,
                    timing,
                    origin,
                    isPaused
                )
            );
        }

        log.AddRange(_animations);
    }

    /// <summary>
    /// How long the former animation of this name has run. Each can be continued only once.
    /// </summary>
    private static double TakeElapsed(List<CssAnimation> former, string name, double now)
    {
        if (former.Find(animation => animation.Name == name) is not { } continued)
        {
            return 0;
        }

        former.Remove(continued);
        return continued.Elapsed(now);
    }

    /// <summary>
    /// What the specification calls the start value, the reversing-adjusted start value and the reversing
    /// shortening factor.
    /// </summary>
    private readonly record struct TransitionStart(object Value, object ReversesTo, double Shortening);
}
