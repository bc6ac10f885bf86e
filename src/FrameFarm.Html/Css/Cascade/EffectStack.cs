using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Blends the samples of one element at a time into the values that the cascade gives it.</summary>
internal sealed class EffectStack(
    DocumentSheets sheets,
    VariableResolver variables,
    Winners winners,
    Budget budget
)
{
    private readonly List<(Animatable Property, PropertyTrack PropertyTrack, EffectSample Sample)> _tracks =
    [];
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
        foreach (
            var sample in (state.Node.Pseudo == PseudoElement.None ? state : state.Parent)?.Inline?.Samples
                ?? []
        )
        {
            foreach (var track in sample.Pseudo == state.Node.Pseudo ? sample.Effect.Tracks : [])
            {
                // A transition already names the longhand that holds the value.
                var longhand =
                    sample.Effect is TransitionEffect
                        ? track.Property.Longhand
                        : track.Property.Longhand?.Physical(state.Axes);
                Add(track.Property with { Longhand = longhand }, track, sample);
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
        foreach (var (property, track, sample) in _tracks)
        {
            if (property.Longhand == longhand)
            {
                var (from, to, share) = track.At(sample.Progress, sample.IsBefore);
                value = Interpolator.Blend(longhand, Resolve(from), Resolve(to), share, color, budget);
            }
        }

        return value;

        object Resolve(object? stop) =>
            ValueSnapshot.Concrete(
                _state,
                longhand,
                stop is Declaration declaration ? compute(longhand, declaration) : stop ?? value,
                budget
            );
    }

    private void Add(Animatable property, PropertyTrack track, EffectSample sample)
    {
        var winner = property.Longhand is { } longhand
            ? winners[longhand]
            : winners.Custom.GetValueOrDefault(property.Custom!);
        if (winner?.Written.IsImportant == true && !sample.Effect.BeatsImportant)
        {
            return;
        }

        if (property.Custom is { } name)
        {
            AnimateVariable(name, track.At(sample.Progress, sample.IsBefore));
            return;
        }

        _tracks.Add((property, track, sample));
        winners.Declared.Add(property.Longhand!);
    }

    /// <summary>Only a registered property has a type, and so anything between two values.</summary>
    private void AnimateVariable(string name, (object? From, object? To, double Share) span)
    {
        var from = Text(span.From);
        var to = Text(span.To);
        var text =
            sheets.Rules.Registered.ContainsKey(name)
                ? (string)Interpolator.Blend(null, from, to, span.Share, default, budget)
            : span.Share < 0.5 ? from
            : to;
        var raw = DeclarationParser.Raw(name, text, budget);
        winners.Custom[name] = new Declaration(raw, SourceText.None, null, raw.Value)
        {
            Keyword = text.Length == 0 ? WideKeyword.Initial : default,
        };
        variables.Compute(_state, winners.Custom);

        string Text(object? stop) =>
            stop as string
            ?? (
                stop is Declaration written
                    ? variables.Substitute(_state, written.Tokens)
                    : variables.Find(_state, name)
            )?.ToCss()
            ?? "";
    }
}
