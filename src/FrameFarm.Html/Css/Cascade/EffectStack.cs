using FrameFarm.Html.Colors;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Blends the samples of one element at a time into the values that the cascade gives it.</summary>
/// <remarks>
/// Each sample takes the result of those before it as its underlying value. See
/// https://www.w3.org/TR/web-animations-1/#the-effect-stack.
/// </remarks>
internal sealed class EffectStack(VariableResolver variables, Winners winners, Budget budget)
{
    private readonly List<(Longhand Longhand, PropertyTrack Track, EffectSample Sample)> _tracks = [];
    private ElementState _state = null!;

    public bool IsAnimated => _tracks.Count > 0;

    /// <summary>
    /// Takes up the element's samples, once its declarations and variables are known, and applies those of
    /// custom properties.
    /// </summary>
    public void Begin(ElementState state)
    {
        _state = state;
        _tracks.Clear();

        // An element keeps the samples of its pseudo-elements too.
        foreach (var sample in state.Owner.Inline?.Samples ?? [])
        {
            if (sample.Pseudo != state.Node.Pseudo)
            {
                continue;
            }

            foreach (var track in sample.Effect.Tracks)
            {
                Add(track, sample);
            }
        }
    }

    /// <param name="compute">Gives the value of a keyframe's declaration for this element.</param>
    public object? Apply(
        Longhand longhand,
        object? value,
        CssColor color,
        Func<Longhand, Declaration, object?> compute
    )
    {
        foreach (var (animated, track, sample) in _tracks)
        {
            if (animated == longhand)
            {
                var (from, to, share) = track.At(sample.Progress, sample.IsBefore);
                value = Interpolator.Blend(longhand, Resolve(from), Resolve(to), share, color, budget);
            }
        }

        return value;

        // A stop with no value of its own takes the underlying one.
        object Resolve(Stop stop)
        {
            var computed = stop.Value is Declaration written
                ? compute(longhand, written)
                : stop.Value ?? value;
            var own = ValueSnapshot.Concrete(_state, longhand, computed, budget);
            if (stop.Composition == Composition.Replace)
            {
                return own;
            }

            var underlying = ValueSnapshot.Concrete(_state, longhand, value, budget);
            return Interpolator.Compose(longhand, underlying, own, stop.Composition, color, budget);
        }
    }

    private void Add(PropertyTrack track, EffectSample sample)
    {
        // A transition already names the longhand that holds the value.
        var (named, custom) = track.Property;
        var longhand = sample.Effect is TransitionEffect ? named : named?.Physical(_state.Axes);

        // Important declarations rank above animations, and below transitions.
        // https://www.w3.org/TR/css-cascade-5/#cascade-origin
        var winner = longhand is null ? winners.Custom.GetValueOrDefault(custom!) : winners[longhand];
        if (winner?.Written.IsImportant == true && !sample.Effect.BeatsImportant)
        {
            return;
        }

        if (longhand is null)
        {
            AnimateVariable(custom!, track, sample);
            return;
        }

        _tracks.Add((longhand, track, sample));
        winners.Declared.Add(longhand);
    }

    /// <summary>
    /// The mixed value is declared in the place of the winner, so that all that uses it follows.
    /// </summary>
    private void AnimateVariable(string name, PropertyTrack track, EffectSample sample)
    {
        var (from, to, share) = track.At(sample.Progress, sample.IsBefore);
        var color = _state.Parent?.Color ?? SKColors.Black;
        var mixed = Interpolator.Blend(
            null,
            ValueAt(from, name, color),
            ValueAt(to, name, color),
            share,
            color,
            budget
        );
        var text = mixed.ToString()!;
        var raw = DeclarationParser.Raw(name, text, budget);
        winners.Custom[name] = new Declaration(raw, SourceText.None, Longhand: null, raw.Value)
        {
            Keyword = text.Length == 0 ? WideKeyword.Initial : WideKeyword.None,
        };
        variables.Compute(_state, winners.Custom);
    }

    private object ValueAt(Stop stop, string name, CssColor color)
    {
        if (stop.Value is TypedValue computed)
        {
            return computed;
        }

        var underlying = variables.Typed(name, variables.Find(_state, name));
        if (stop.Value is not Declaration written)
        {
            return underlying;
        }

        var own = variables.Typed(
            name,
            variables.ValueIfDeclared(_state, name, written.Tokens, variables.Context)
        );
        return Interpolator.Compose(longhand: null, underlying, own, stop.Composition, color, budget);
    }
}
