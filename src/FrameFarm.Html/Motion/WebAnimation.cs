using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Motion;

/// <summary>
/// An effect on an element, from the change that starts it until it ends or a later change cuts it short.
/// </summary>
internal abstract record WebAnimation(IElement Element, PseudoElement Pseudo, double From, Effect Effect)
{
    public double Until { get; set; } = double.PositiveInfinity;

    /// <summary>What a listing of the page's moves calls it.</summary>
    public abstract string Label { get; }

    /// <summary>When its delay is over. With a negative delay, that is before <see cref="From"/>.</summary>
    public abstract double EndOfDelay { get; }

    /// <summary>When it comes to rest if nothing cuts it short.</summary>
    public abstract double End { get; }

    public abstract EffectSample? At(double seconds);
}

/// <param name="Origin">When it started, moved on by the time that it has been paused.</param>
internal sealed record CssAnimation(
    IElement Element,
    PseudoElement Pseudo,
    double From,
    string Name,
    Effect Effect,
    Timing Timing,
    double Origin,
    bool IsPaused
) : WebAnimation(Element, Pseudo, From, Effect)
{
    public override string Label => $"@keyframes {Name}";

    public override double EndOfDelay => Origin + Timing.Delay;

    public override double End => IsPaused ? From : Origin + Timing.End;

    public double Elapsed(double seconds) => (IsPaused ? From : seconds) - Origin;

    public override EffectSample? At(double seconds) =>
        Timing.At(Elapsed(seconds)) is var (progress, isBefore)
            ? new(Effect, Pseudo, progress, isBefore)
            : null;
}

/// <param name="ReversesTo">
/// The value that a change must go back to in order to count as reversing this transition.
/// </param>
/// <param name="Shortening">The share of its full duration that it takes, having reversed another.</param>
internal sealed record CssTransition(
    IElement Element,
    PseudoElement Pseudo,
    double From,
    Effect Effect,
    object ReversesTo,
    double Shortening
) : WebAnimation(Element, Pseudo, From, Effect)
{
    public required double Delay { get; init; }

    public required double Duration { get; init; }

    public required EasingFunction Easing { get; init; }

    public override string Label => "transition";

    public override double EndOfDelay => From + Delay;

    public override double End => Timing.Round(From + Delay + Duration);

    /// <summary>The eased share of the way. During the delay, the transition holds its start.</summary>
    public double ShareAt(double seconds)
    {
        var active = Timing.Round(seconds - From - Delay);
        return active < 0 ? Easing.At(0, isBefore: true) : Easing.At(active / Duration);
    }

    public override EffectSample? At(double seconds) =>
        seconds < End ? new(Effect, Pseudo, ShareAt(seconds)) : null;
}
