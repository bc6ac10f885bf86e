using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Motion;

/// <summary>
/// Plays a page's changes of state once, in order, and notes which CSS animations and transitions each one
/// starts and stops. After that any instant can be sampled directly, whatever was shown before it.
/// </summary>
internal sealed class DocumentTimeline
{
    private readonly Action<ReadOnlySpan<Edit>> _show;
    private readonly StyleEngine _styles;
    private readonly Warnings _warnings;
    private readonly List<WebAnimation> _log = [];
    private Dictionary<(IElement, PseudoElement), ElementAnimations> _elements = [];
    private int _firstOfLastChange;

    /// <param name="show">Shows the page with some edits, and with no others.</param>
    internal DocumentTimeline(Action<ReadOnlySpan<Edit>> show, StyleEngine styles, Warnings warnings)
    {
        _show = show;
        _styles = styles;
        _warnings = warnings;
    }

    /// <summary>The time of the last change, in seconds.</summary>
    public double Now { get; private set; }

    /// <summary>When everything has come to rest: infinity if an animation never does.</summary>
    public double End => _log.Select(played => Math.Min(played.End, played.Until)).DefaultIfEmpty().Max();

    /// <summary>
    /// Whether any of its samples can show an image or a font that the page does not show without it.
    /// </summary>
    public bool CanBringFiles => _log.Exists(played => played.Effect.CanBringFiles);

    /// <summary>What moves when, in seconds. The end of an endless animation is infinity.</summary>
    public IEnumerable<(IElement Element, string Name, double Start, double End)> Moves
    {
        get
        {
            foreach (var played in _log)
            {
                var start = Math.Max(played.From, played.EndOfDelay);
                var end = Math.Min(played.End, played.Until);
                yield return (played.Element, played.Label, start, end);
            }
        }
    }

    /// <summary>Shows the page with these edits from an instant on.</summary>
    /// <param name="seconds">No earlier than the last change.</param>
    /// <remarks>
    /// This is a style change event: https://www.w3.org/TR/css-transitions-1/#style-change-event.
    /// </remarks>
    public void Advance(double seconds, ReadOnlySpan<Edit> edits)
    {
        _styles.Budget.Check();
        ArgumentOutOfRangeException.ThrowIfLessThan(Timing.Round(seconds), Now);
        Now = Timing.Round(seconds);
        _firstOfLastChange = _log.Count;
        _show(edits);

        var rewritten = ElementsWithNewMarkup(edits);
        var former = _elements;
        _elements = [];
        foreach (var state in _styles.Displayed())
        {
            var key = (state.Element, state.Node.Pseudo);
            if (!former.Remove(key, out var animations))
            {
                animations = new ElementAnimations(_styles, _log);
            }

            _elements[key] = animations;
            Update(animations, state, rewritten);
        }

        // Those that are left are no longer displayed.
        foreach (var animations in former.Values)
        {
            animations.Leave(Now);
        }
    }

    /// <summary>
    /// Forgets what has started on each element up to a time, in seconds, for those that have one.
    /// </summary>
    public void Forget(Func<IElement, double?> until) =>
        _log.RemoveAll(played =>
            until(played.Element) is { } seconds && played.From <= Timing.Round(seconds)
        );

    /// <summary>
    /// When the transitions that the last change started have ended, or the time of that change if it started
    /// none.
    /// </summary>
    /// <param name="counts">Chooses the elements whose transitions count: all of them by default.</param>
    public double TransitionsEnd(Predicate<IElement>? counts = null) =>
        _log.Skip(_firstOfLastChange)
            .OfType<CssTransition>()
            .Where(transition => counts?.Invoke(transition.Element) != false)
            .Select(transition => transition.End)
            .Append(Now)
            .Max();

    /// <summary>
    /// The samples of an instant, to be shown with its other edits. An animation comes after a transition,
    /// and so hides it.
    /// </summary>
    public List<Edit> At(double seconds)
    {
        _styles.Budget.Check();
        var edits = new List<Edit>();
        var transitionCount = 0;
        var instant = Timing.Round(seconds);
        foreach (var played in _log)
        {
            var isCurrent = played.From <= instant && instant < played.Until;
            if (!isCurrent || played.At(instant) is not { } sample)
            {
                continue;
            }

            var edit = Edit.Of(played.Element, sample);
            if (played is CssTransition)
            {
                edits.Insert(transitionCount, edit);
                transitionCount++;
            }
            else
            {
                edits.Add(edit);
            }
        }

        return edits;
    }

    /// <summary>How long each animation that the styles name at an instant has run by then.</summary>
    public IEnumerable<(CssAnimation Animation, double Seconds)> AnimationsAt(double seconds)
    {
        var instant = Timing.Round(seconds);
        return _log.OfType<CssAnimation>()
            .Where(played => played.From <= instant && instant < played.Until)
            .Select(played => (played, Timing.Round(played.Elapsed(instant))));
    }

    private static HashSet<IElement> ElementsWithNewMarkup(ReadOnlySpan<Edit> edits)
    {
        var elements = new HashSet<IElement>();
        foreach (var edit in edits)
        {
            if (edit.Kind == EditKind.Html)
            {
                elements.Add(edit.Element);
            }
        }

        return elements;
    }

    private void Update(ElementAnimations animations, ElementState state, HashSet<IElement> rewritten)
    {
        var count = _log.Count;
        animations.Update(state, Now);

        // Such elements are made anew whenever their frame is shown, so no later sample could name them.
        if (_log.Count > count && state.Element.Ancestors<IElement>().Any(rewritten.Contains))
        {
            _log.RemoveRange(count, _log.Count - count);
            _warnings.Mistake(
                Places.Of(state.Element),
                "CSS does not move markup that an animation writes. Put it in the page from the start."
            );
        }
    }
}
