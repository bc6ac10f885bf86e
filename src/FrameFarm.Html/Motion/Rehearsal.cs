using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Motion;

/// <summary>
/// Plays a page's changes of state once, in order, and notes which CSS animations and transitions each one
/// starts and stops. After that any instant can be posed directly, whatever was shown before it.
/// </summary>
internal sealed class Rehearsal
{
    private readonly Action<ReadOnlySpan<Edit>> _show;
    private readonly StyleEngine _styles;
    private readonly Warnings _warnings;
    private readonly List<Performance> _log = [];
    private Dictionary<(IElement, PseudoElement), Performer> _cast = [];
    private int _firstOfLastCue;

    /// <param name="show">Shows the page with some edits, and with no others.</param>
    internal Rehearsal(Action<ReadOnlySpan<Edit>> show, StyleEngine styles, Warnings warnings)
    {
        _show = show;
        _styles = styles;
        _warnings = warnings;
    }

    /// <summary>The time of the last cue, in seconds.</summary>
    public double Now { get; private set; }

    /// <summary>When everything has come to rest: infinity if an animation never does.</summary>
    public double End =>
        _log.Select(performance => Math.Min(performance.End, performance.Until)).DefaultIfEmpty().Max();

    /// <summary>
    /// Whether any of its poses can show an image or a font that the page does not show without it.
    /// </summary>
    public bool CanBringFiles => _log.Exists(performance => performance.Effect.CanBringFiles);

    /// <summary>What moves when, in seconds. The end of an endless animation is infinity.</summary>
    public IEnumerable<(IElement Element, string Name, double Start, double End)> Moves =>
        _log.Select(performance =>
            (
                performance.Element,
                performance is Animation { Name: var name } ? $"@keyframes {name}" : "transition",
                Math.Max(
                    performance.From,
                    performance switch
                    {
                        Animation animation => animation.Origin + animation.Timing.Delay,
                        Transition transition => transition.From + transition.Delay,
                        _ => 0,
                    }
                ),
                Math.Min(performance.End, performance.Until)
            )
        );

    /// <summary>Shows the page with these edits from an instant on.</summary>
    /// <param name="seconds">No earlier than the last cue.</param>
    public void Cue(double seconds, ReadOnlySpan<Edit> edits)
    {
        _styles.Budget.Check();
        ArgumentOutOfRangeException.ThrowIfLessThan(Timing.Round(seconds), Now);
        Now = Timing.Round(seconds);
        _firstOfLastCue = _log.Count;
        _show(edits);
        var rewritten = edits
            .ToArray()
            .Where(edit => edit.Kind == EditKind.Html)
            .Select(edit => edit.Element)
            .ToHashSet();
        var former = _cast;
        _cast = [];
        foreach (var state in _styles.Displayed())
        {
            var key = (state.Element, state.Node.Pseudo);
            var count = _log.Count;
            (
                _cast[key] = former.Remove(key, out var performer) ? performer : new Performer(_styles, _log)
            ).Update(state, Now);

            // Such elements are made anew whenever their frame is shown, so no later pose could name them.
            if (_log.Count > count && state.Element.Ancestors<IElement>().Any(rewritten.Contains))
            {
                _log.RemoveRange(count, _log.Count - count);
                _warnings.Warn(
                    Places.Of(state.Element),
                    "CSS does not move markup that an animation writes. Put it in the page from the start."
                );
            }
        }

        foreach (var performer in former.Values)
        {
            performer.Leave(Now);
        }
    }

    /// <summary>
    /// When the transitions that the last cue started have ended, or the time of that cue if it started none.
    /// </summary>
    /// <param name="counts">Chooses the elements whose transitions count: all of them by default.</param>
    public double TransitionsEnd(Predicate<IElement>? counts = null) =>
        _log.Skip(_firstOfLastCue)
            .OfType<Transition>()
            .Where(transition => counts?.Invoke(transition.Element) != false)
            .Select(transition => transition.End)
            .Append(Now)
            .Max();

    /// <summary>
    /// The poses of an instant, to be shown with its other edits. An animation comes after a transition, and
    /// so hides it.
    /// </summary>
    public List<Edit> At(double seconds)
    {
        _styles.Budget.Check();
        var edits = new List<Edit>();
        var transitions = 0;
        var instant = Timing.Round(seconds);
        foreach (var performance in _log)
        {
            if (
                performance.From <= instant
                && instant < performance.Until
                && performance.At(instant) is { } pose
            )
            {
                edits.Insert(
                    performance is Transition ? transitions++ : edits.Count,
                    Edit.Of(performance.Element, pose)
                );
            }
        }

        return edits;
    }
}
