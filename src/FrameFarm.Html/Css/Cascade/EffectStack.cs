using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Blends the samples of one element at a time into the values that the cascade gives it.</summary>
/// <remarks>
/// Each sample takes the result of those before it as its underlying value. See
/// https://www.w3.org/TR/web-animations-1/#the-effect-stack.
/// </remarks>
internal sealed class EffectStack(
    DocumentSheets sheets,
    VariableResolver variables,
    Winners winners,
    Budget budget
)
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
        SKColor color,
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
        object Resolve(object? stop)
        {
            var computed = stop is Declaration declaration ? compute(longhand, declaration) : stop ?? value;
            return ValueSnapshot.Concrete(_state, longhand, computed, budget);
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
        var text = MixVariable(name, TextOf(from, name), TextOf(to, name), share);
        var raw = DeclarationParser.Raw(name, text, budget);
        winners.Custom[name] = new Declaration(raw, SourceText.None, Longhand: null, raw.Value)
        {
            Keyword = text.Length == 0 ? WideKeyword.Initial : WideKeyword.None,
        };
        variables.Compute(_state, winners.Custom);
    }

    /// <summary>Only a registered property has a type, and so anything between two values.</summary>
    private string MixVariable(string name, string from, string to, double share)
    {
        if (!sheets.Rules.Registered.ContainsKey(name))
        {
            return Interpolator.Discrete(from, to, share);
        }

        return (string)Interpolator.Blend(longhand: null, from, to, share, color: default, budget);
    }

    /// <summary>The value of a variable at a stop. Empty if it has none.</summary>
    private string TextOf(object? stop, string name) =>
        stop switch
        {
            string computed => computed,
            Declaration written => variables.Substitute(_state, written.Tokens)?.ToCss() ?? "",
            _ => variables.Find(_state, name)?.ToCss() ?? "",
        };
}
