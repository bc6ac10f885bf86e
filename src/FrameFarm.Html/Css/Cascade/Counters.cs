using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>The counters in scope during a walk in document order, as CSS Lists Level 3 says.</summary>
internal sealed class Counters
{
    public const string ListItem = "list-item";

    /// <summary>The outermost first.</summary>
    private readonly List<Counter> _counters = [];

    /// <summary>The nested counters of a name, the innermost last. One that does not exist is zero.</summary>
    public List<int> ValuesOf(string name) =>
        [.. _counters.Where(each => each.Name == name).Select(each => each.Value).DefaultIfEmpty()];

    /// <summary>
    /// Resets, then increments, then sets: https://www.w3.org/TR/css-lists-3/#auto-numbering.
    /// </summary>
    public void Enter(ElementState state)
    {
        var isElement = state.Node.Pseudo == PseudoElement.None;
        if (isElement && state.Element.LocalName is "ol" or "ul" or "menu" or "dir")
        {
            StartList(state);
        }

        foreach (var reset in Changes(state, ContentProperties.CounterReset))
        {
            Create(state, reset.Name).Value = reset.Amount;
        }

        // A list item counts itself, unless counter-increment names its counter.
        var increments = Changes(state, ContentProperties.CounterIncrement);
        if (state.Style.Box.Display == Display.ListItem && !increments.Any(change => change.Name == ListItem))
        {
            var counter = Find(state, ListItem);
            var given = isElement ? Integer(state.Element, "value") : null;
            counter.Value = given ?? Add(counter.Value, counter.Step);
        }

        foreach (var increment in increments)
        {
            var counter = Find(state, increment.Name);
            counter.Value = Add(counter.Value, increment.Amount);
        }

        foreach (var set in Changes(state, ContentProperties.CounterSet))
        {
            Find(state, set.Name).Value = set.Amount;
        }
    }

    /// <summary>
    /// A counter goes on to its creator's later siblings, unless they inherit one of that name from further
    /// out.
    /// </summary>
    public void Leave(ElementState state) =>
        _counters.RemoveAll(counter =>
            counter.Creator.Parent == state || (counter.Creator == state && counter.IsNested)
        );

    private static ValueList<CounterChange> Changes(ElementState state, Longhand longhand) =>
        state.Values.Get<ValueList<CounterChange>>(longhand);

    private static int Add(int value, int amount) => int.CreateSaturating((long)value + amount);

    private static int? Integer(IElement element, string attribute) =>
        int.TryParse(element.GetAttribute(attribute), CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    private void StartList(ElementState list)
    {
        var counter = Create(list, ListItem);
        var isReversed = list.Element.HasAttribute("reversed");
        var first = Integer(list.Element, "start")
            ?? (isReversed ? list.Elements.Count(item => item.Style.Box.Display == Display.ListItem) : 1);
        counter.Step = isReversed ? -1 : 1;

        // The first item takes a step too, so the counter starts one step short.
        counter.Value = Add(first, -counter.Step);
    }

    private Counter Find(ElementState state, string name) =>
        _counters.FindLast(counter => counter.Name == name) is { } found && MayChange(state, found)
            ? found
            : Create(state, name);

    /// <summary>Under style containment, the counters outside can be read but not changed.</summary>
    private static bool MayChange(ElementState state, Counter counter)
    {
        for (
            var above = state.Parent;
            above is not null && above != counter.Creator.Parent;
            above = above.Parent
        )
        {
            if (above.Style.Box.Contain.HasAny(Containment.Style))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A new counter replaces one of its name that the element or an earlier sibling made.</summary>
    private Counter Create(ElementState state, string name)
    {
        _counters.RemoveAll(counter => counter.Name == name && counter.Creator.Parent == state.Parent);
        var isNested = _counters.Exists(counter => counter.Name == name);
        var created = new Counter(name, state, isNested);
        _counters.Add(created);
        return created;
    }

    private sealed record Counter(string Name, ElementState Creator, bool IsNested)
    {
        public int Value { get; set; }

        public int Step { get; set; } = 1;
    }
}
