using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Interpolation;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Blends the poses of one element at a time into the values that the cascade gives it.</summary>
internal sealed class Poser(DocumentSheets sheets, VariableResolver variables, Winners winners, Budget budget)
{
    private readonly List<(Animatable Property, PropertyTrack PropertyTrack, Pose Pose)> _tracks = [];
    private ElementState _state = null!;

    public bool IsPosed => _tracks.Count > 0;

    /// <summary>
    /// Takes up the element's poses, once its declarations and variables are known, and applies those of
    /// custom properties.
    /// </summary>
    public void Begin(ElementState state)
    {
        _state = state;
        _tracks.Clear();
        foreach (
            var pose in (state.Node.Pseudo == PseudoElement.None ? state : state.Parent)?.Inline?.Poses ?? []
        )
        {
            foreach (var track in pose.Pseudo == state.Node.Pseudo ? pose.Effect.Tracks : [])
            {
                // A transition already names the longhand that holds the value.
                var longhand =
                    pose.Effect is TransitionEffect
                        ? track.Property.Longhand
                        : track.Property.Longhand?.Physical(state.Axes);
                Add(track.Property with { Longhand = longhand }, track, pose);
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
        foreach (var (property, track, pose) in _tracks)
        {
            if (property.Longhand == longhand)
            {
                var (from, to, share) = track.At(pose.Progress, pose.IsBefore);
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

    private void Add(Animatable property, PropertyTrack track, Pose pose)
    {
        var winner = property.Longhand is { } longhand
            ? winners[longhand]
            : winners.Custom.GetValueOrDefault(property.Custom!);
        if (winner?.Written.IsImportant == true && !pose.Effect.BeatsImportant)
        {
            return;
        }

        if (property.Custom is { } name)
        {
            PoseVariable(name, track.At(pose.Progress, pose.IsBefore));
            return;
        }

        _tracks.Add((property, track, pose));
        winners.Declared.Add(property.Longhand!);
    }

    /// <summary>Only a registered property has a type, and so anything between two values.</summary>
    private void PoseVariable(string name, (object? From, object? To, double Share) span)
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
