using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Motion;

/// <summary>
/// Starts and stops the animations and transitions of one element or pseudo-element as its style changes.
/// </summary>
internal sealed class ElementAnimations(StyleEngine styles, List<WebAnimation> log)
{
    private readonly Dictionary<Animatable, CssTransition> _transitions = [];
    private List<CssAnimation> _animations = [];
    private ValueSnapshot? _before;

    public void Update(ElementState state, double now)
    {
        if (_before?.IsOf(state) == true)
        {
            return;
        }

        var after = styles.Snapshot(state);
        if (_before is not null)
        {
            foreach (var (property, from, to) in _before.DifferencesTo(after))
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
            played.Until = now;
        }
    }

    /// <summary>The last entry of <c>transition-property</c> that covers a property, or -1.</summary>
    private static int TransitionIndex(ElementState state, Animatable property)
    {
        var names = state
            .Values.Get<ValueList<object>>(AnimationProperties.TransitionProperty, ["all"])
            .Cast<string>()
            .ToList();
        return names.FindLastIndex(name =>
            name == "all"
            || name == property.Custom
            || PropertyRegistry
                .Find(name.ToLowerInvariant())
                ?.Longhands.Any(longhand => longhand.Physical(state.Axes) == property.Longhand) == true
        );
    }

    private EasingFunction EasingOf(PropertyValues values, Longhand longhand, int index) =>
        Easing.Parse(values.Layer(longhand, index, "ease"), styles.Budget) ?? EasingFunction.Linear;

    /// <summary>CSS Transitions Level 1, "Starting of transitions".</summary>
    private void UpdateTransition(
        ElementState state,
        Animatable property,
        object before,
        object after,
        double now
    )
    {
        var from = before;
        var reversesTo = before;
        var shortening = 1.0;
        if (_transitions.Remove(property, out var running) && now < running.End)
        {
            var (start, end, _) = running.Effect.Tracks[0].At(0, isBefore: false);
            var share = running.ShareAt(now);
            running.Until = now;
            from = Interpolator.Blend(
                property.Longhand,
                start!,
                end!,
                share,
                state.Style.Ink.Color,
                styles.Budget
            );
            (reversesTo, shortening) = running.ReversesTo.Equals(after)
                ? (before, Math.Min(Math.Abs((share * running.Shortening) + 1 - running.Shortening), 1))
                : (from, 1);
        }

        var index = TransitionIndex(state, property);
        if (index < 0 || from.Equals(after))
        {
            return;
        }

        var values = state.Values;
        var delay = Timing.Round(values.Layer<float>(AnimationProperties.TransitionDelay, index));
        var duration = Timing.Round(values.Layer<float>(AnimationProperties.TransitionDuration, index));
        var allowsDiscrete =
            values.Layer(AnimationProperties.TransitionBehavior, index, "") == "allow-discrete";
        if (
            duration + delay > 0
            && (allowsDiscrete || Interpolator.CanMix(property.Longhand, from, after, styles.Budget))
        )
        {
            var effect = new TransitionEffect(PropertyTrack.Between(property, from, after));
            log.Add(
                _transitions[property] = new CssTransition(
                    state.Element,
                    state.Node.Pseudo,
                    now,
                    effect,
                    reversesTo,
                    shortening
                )
                {
                    Delay = delay < 0 ? delay * shortening : delay,
                    Duration = duration * shortening,
                    Easing = EasingOf(values, AnimationProperties.TransitionEasing, index),
                }
            );
        }
    }

    /// <summary>
    /// An animation whose name stays in the list goes on from where it is, with its new timing.
    /// </summary>
    private void UpdateAnimations(ElementState state, double now)
    {
        var former = _animations;
        var values = state.Values;
        former.ForEach(animation => animation.Until = now);
        _animations = [];
        foreach (
            var (index, name) in values
                .Get<ValueList<object>>(AnimationProperties.Name)
                .Cast<string>()
                .Index()
        )
        {
            if (styles.Keyframes.TryGetValue(name, out var keyframes))
            {
                var continued = former.Find(animation => animation.Name == name);
                former.Remove(continued!);
                var effect = new KeyframeEffect(
                    keyframes,
                    EasingOf(values, AnimationProperties.Easing, index),
                    styles.Budget
                );
                var isPaused = values.Layer(AnimationProperties.PlayState, index, "") == "paused";
                var origin = now - (continued?.Elapsed(now) ?? 0);
                _animations.Add(
                    new(
                        state.Element,
                        state.Node.Pseudo,
                        now,
                        name,
                        effect,
                        Timing.Of(values, index),
                        origin,
                        isPaused
                    )
                );
            }
        }

        log.AddRange(_animations);
    }
}
