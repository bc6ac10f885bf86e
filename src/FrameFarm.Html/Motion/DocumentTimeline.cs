using System.Runtime.InteropServices;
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
    private Edit[] _edits = [];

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

    /// <summary>Whether <see cref="Follow"/> has anything to do.</summary>
    public bool FollowsContainers => _styles.Conditions.CanStartMotion;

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
    /// <param name="moving">As <see cref="Follow"/> takes them.</param>
    /// <remarks>
    /// This is a style change event: https://www.w3.org/TR/css-transitions-1/#style-change-event.
    /// </remarks>
    public void Advance(double seconds, ReadOnlySpan<Edit> edits, ReadOnlySpan<Edit> moving = default)
    {
        _styles.Budget.Check();
        ArgumentOutOfRangeException.ThrowIfLessThan(Timing.Round(seconds), Now);
        Now = Timing.Round(seconds);
        _firstOfLastChange = _log.Count;
        _edits = [.. edits];
        EndExits();
        if (FollowsContainers && _elements.Count > 0)
        {
            // The change may start a transition of a container's size, which then is not the new one yet.
            _styles.Containers.Hold(Change);
        }
        else
        {
            Change();
        }

        Follow(seconds, moving);
    }

    /// <summary>
    /// Goes on to an instant with no new edits. A container may have another size by then, and that is a
    /// change of state for what is inside it.
    /// </summary>
    /// <param name="moving">The instant's other edits, which start nothing by themselves.</param>
    public void Follow(double seconds, ReadOnlySpan<Edit> moving)
    {
        if (!FollowsContainers)
        {
            return;
        }

        Now = Math.Max(Timing.Round(seconds), Now);
        var resizes = _styles.Containers.Resizes;
        _show([.. _edits, .. moving, .. At(Now)]);
        _styles.Restyle();
        if (_styles.Containers.Resizes != resizes)
        {
            EndExits();
            _styles.Containers.Hold(Change);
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

    private void Change()
    {
        var rewritten = ElementsWithNewMarkup(_edits);
        var exiting = ShowWithExits(out var reached);
        var former = _elements;
        _elements = [];
        foreach (var state in reached.Where(GeneratedContent.IsDisplayed))
        {
            var key = (state.Element, state.Node.Pseudo);
            if (!former.Remove(key, out var animations))
            {
                animations = new ElementAnimations(_styles, _log);
            }

            _elements[key] = animations;
            if (!exiting.Contains(animations))
            {
                Update(animations, state, rewritten);
            }
        }

        // Those that are left are no longer displayed.
        foreach (var animations in former.Values)
        {
            animations.Leave(Now);
        }
    }

    /// <summary>
    /// Shows the page, and keeps on show what is hidden by way of a transition of <c>display</c>, so that all
    /// inside it moves on. Gives those, which it has updated.
    /// </summary>
    private HashSet<ElementAnimations> ShowWithExits(out List<ElementState> reached)
    {
        var exiting = new HashSet<ElementAnimations>();
        List<Edit> shown = [.. _edits];
        int count;
        do
        {
            _styles.Budget.Check();
            _show(CollectionsMarshal.AsSpan(shown));
            reached = _styles.Reached();
            count = shown.Count;
            foreach (var state in reached.Where(state => state.Style.Box.Display == Display.None))
            {
                var animations = _elements.GetValueOrDefault((state.Element, state.Node.Pseudo));
                if (animations is null || !ElementAnimations.MayExit(state) || !exiting.Add(animations))
                {
                    continue;
                }

                animations.Update(state, Now);
                if (animations.Exit?.At(Now) is { } sample)
                {
                    shown.Add(Edit.Of(state.Element, sample));
                }
            }
        } while (shown.Count > count);

        return exiting;
    }

    /// <summary>
    /// What has made its exit since the last change was hidden then, with all that is inside it.
    /// </summary>
    private void EndExits()
    {
        var ended = _elements.Values.Select(each => each.Exit).Where(exit => exit?.End <= Now).ToList();
        foreach (var exit in ended.OfType<CssTransition>())
        {
            foreach (var ((element, pseudo), animations) in _elements)
            {
                var isHidden =
                    exit.Pseudo == PseudoElement.None
                        ? exit.Element.Contains(element)
                        : (element, pseudo) == (exit.Element, exit.Pseudo);
                if (isHidden)
                {
                    animations.Leave(exit.End);
                    _elements.Remove((element, pseudo));
                }
            }
        }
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
