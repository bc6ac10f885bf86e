using AngleSharp.Dom;
using FrameFarm.Html.Editing;
using FrameFarm.Playback.Documents;
using FrameFarm.Playback.Elements;
using FrameFarm.Playback.Timelines;

namespace FrameFarm.Native.Tweens;

/// <summary>
/// When tweens first take a CSS property of an element, and the state in which the document is then.
/// </summary>
internal sealed record PropertyClaim(
    IElement Element,
    string Property,
    double Time,
    IReadOnlyList<Edit> State
);

/// <summary>
/// What CSS gives a property beneath its tweens, which Web Animations calls the underlying value
/// (https://drafts.csswg.org/web-animations-1/#underlying-value). The timeline's class switches may change
/// it.
/// </summary>
internal sealed class UnderlyingValues(StoryDocument document, StoryTimeline timeline)
{
    /// <summary>
    /// In seconds: long enough to be before a switch, and too short for anything else to happen.
    /// </summary>
    private const double JustBefore = 1e-6;

    private readonly SwitchedClasses _classes = new();
    private int _switchesNoted;

    /// <summary>Of a property, as the document stands.</summary>
    public string Of(ElementTarget target, string property)
    {
        if (TweenProperties.IsSpecial(property) || property.StartsWith("--", StringComparison.Ordinal))
        {
            return target.Read(property)?.ToString() ?? "";
        }

        return property == "background"
            ? BackgroundOf(target.Element)
            : document.ComputedValue(target.Element, property);
    }

    /// <summary>
    /// Calls back with the document as it is when tweens take a property, if a switch has changed it by then.
    /// </summary>
    public void MeasureAt(PropertyClaim claim, Action measure)
    {
        if (!IsCss(claim) || StateAt(claim.State, claim.Time) is not { } state)
        {
            return;
        }

        var former = document.State;
        document.SetState(state);
        measure();
        document.ShowState(former);
    }

    /// <summary>
    /// Calls back for each switch that changes a claimed property, with the document as the switch leaves it.
    /// </summary>
    public void FindChanges(IEnumerable<PropertyClaim> claims, Action<PropertyClaim, double> found)
    {
        var former = document.State;
        var times = timeline.ClassSwitches.Select(change => change.Seconds).Distinct().ToList();
        foreach (var alike in claims.Where(IsCss).GroupBy(claim => claim.State))
        {
            foreach (var time in times)
            {
                document.Budget.Check();
                var held = alike.Where(claim => claim.Time < time - JustBefore).ToList();
                var before = Cascaded(held, alike.Key, time - JustBefore);
                var after = Cascaded(held, alike.Key, time);
                foreach (var (claim, was, now) in held.Zip(before, after))
                {
                    // What is only inherited does not outrank an element's own style.
                    var isInherited = was.Own == was.Parents && now.Own == now.Parents;
                    if (was.Own != now.Own && !isInherited)
                    {
                        found(claim, time);
                    }
                }
            }
        }

        document.ShowState(former);
    }

    private bool IsCss(PropertyClaim claim) =>
        !TweenProperties.IsSpecial(claim.Property) && document.Contains(claim.Element);

    private List<(string Own, string? Parents)> Cascaded(
        List<PropertyClaim> claims,
        IReadOnlyList<Edit> state,
        double time
    )
    {
        if (claims.Count > 0)
        {
            document.ShowState(StateAt(state, time) ?? state);
        }

        return claims.ConvertAll(Cascaded);
    }

    private (string Own, string? Parents) Cascaded(PropertyClaim claim)
    {
        var own = document.Page.CascadedValue(claim.Element, claim.Property);
        var parent = claim.Element.ParentElement;
        return (own, parent is null ? null : document.Page.CascadedValue(parent, claim.Property));
    }

    /// <summary>A state with the classes that have been switched up to a time, or null if none has.</summary>
    private Edit[]? StateAt(IReadOnlyList<Edit> state, double time)
    {
        var switches = timeline.ClassSwitches;
        var started = switches.TakeWhile(change => change.Seconds <= time + Tween.Slack).ToList();
        if (started.Count == 0)
        {
            return null;
        }

        if (_switchesNoted < switches.Count)
        {
            document.Page.Show([]);
            _classes.NoteElementsOf(switches);
            _switchesNoted = switches.Count;
        }

        _classes.Rewind();
        started.ForEach(_classes.Play);
        return _classes.Over(state);
    }

    /// <summary>
    /// The colour, or else the images with what places them, in a form that the shorthand takes again.
    /// </summary>
    private string BackgroundOf(IElement element)
    {
        var css = Part("image");
        var color = Part("color");
        if (css == "none")
        {
            return color;
        }

        var placing = $"{Part("position")} / {Part("size")} {Part("repeat")}";
        var hasOneLayer = !Part("size").Contains(',');
        if (hasOneLayer && placing != "0% 0% / auto repeat")
        {
            css += $" {placing}";
        }

        return document.Page.Css.ParseColor(color)?.Alpha > 0 ? $"{css} {color}" : css;

        string Part(string name) => document.ComputedValue(element, $"background-{name}");
    }
}
