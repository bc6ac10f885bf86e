using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Limits;

namespace FrameFarm.Html.Svg.Smil;

/// <summary>What SMIL makes of one attribute or property of an element.</summary>
internal readonly record struct AnimatedValue(IElement Target, string Name, string Value);

/// <summary>
/// Gives the values of a document's SMIL animations at any instant. They follow from the document as it is
/// and from the time alone.
/// </summary>
internal sealed class SmilPlayer(IDocument document, Warnings warnings, Budget budget)
{
    private readonly Dictionary<string, IElement> _ids = [];
    private List<Player> _players = [];
    private SmilSchedule? _schedule;

    public bool IsEmpty => _players.Count == 0;

    private SmilSchedule Schedule => _schedule ??= NewSchedule();

    /// <summary>Catches up with the document. What has not changed is not read again.</summary>
    public void Update()
    {
        var elements = new List<IElement>();
        _ids.Clear();
        Collect(document, elements);
        var isSame =
            elements.SequenceEqual(_players.Select(player => player.Markup.Element))
            && _players.TrueForAll(player => player.Markup.IsStillTrue);
        if (!isSame)
        {
            var kept = _players
                .Where(player => player.Markup.IsStillTrue)
                .ToDictionary(player => player.Markup.Element);
            _players = elements.ConvertAll(element => kept.GetValueOrDefault(element) ?? Read(element));
            _schedule = null;
        }
    }

    /// <inheritdoc cref="SmilSchedule.FindEnd"/>
    public double FindEnd() => NewSchedule().FindEnd();

    /// <param name="ageOf">For how many seconds an outer <c>svg</c> has been on display.</param>
    /// <param name="computed">The value of a CSS property, without any SMIL.</param>
    public List<AnimatedValue> At(Func<IElement, double> ageOf, Func<IElement, string, string> computed)
    {
        var times = new Dictionary<IElement, double>();
        var running = new List<(IElement Target, SmilEffect Effect, double Begin, SmilProgress Progress)>();
        foreach (var (index, (markup, timing, effect)) in _players.Index())
        {
            budget.Check();
            var svg = OuterSvgOf(markup.Element);
            if (!times.TryGetValue(svg, out var seconds))
            {
                var recorded = ClockValue.Number(markup.Element.GetAttribute(SmilMarkup.RecordedTime) ?? "");
                times[svg] = seconds = ClockValue.Round(recorded ?? ageOf(svg));
            }

            if (
                effect is not null
                && TargetOf(markup) is { } target
                && Schedule.IntervalAt(index, seconds) is { } interval
                && timing.At(seconds, interval) is { } progress
            )
            {
                running.Add((target, effect, interval.Begin, progress));
            }
        }

        // The animation that began last lies on top:
        // https://www.w3.org/TR/smil-animation/#AnimationSandwichModel
        var lookups = new SmilLookups(_ids.GetValueOrDefault, computed);
        var values = new List<AnimatedValue>();
        foreach (
            var sandwich in running
                .OrderBy(each => each.Begin)
                .GroupBy(each => (each.Target, each.Effect.Name))
        )
        {
            var (target, name) = sandwich.Key;
            string? value = null;
            foreach (var (_, effect, _, progress) in sandwich)
            {
                var below = value;
                value = effect.At(progress, () => below ?? effect.BaseOf(target, lookups), target, lookups);
            }

            values.Add(new AnimatedValue(target, name, value!));
        }

        return values;
    }

    /// <summary>
    /// A few states that between them show every image and font which the animations can bring. In each, all
    /// that an animation can display is displayed.
    /// </summary>
    public IEnumerable<List<AnimatedValue>> StatesThatBringFiles()
    {
        var choices = new List<List<AnimatedValue>>();
        foreach (var (markup, _, effect) in _players)
        {
            var bringsFiles =
                effect?.Name
                is "href"
                    or "class"
                    or "display"
                    or "visibility"
                    or "font-family"
                    or "font-weight"
                    or "font-style"
                    or "font-stretch";
            if (
                bringsFiles
                && effect is AttributeEffect { Name: var name } attribute
                && TargetOf(markup) is { } target
            )
            {
                var texts = attribute.Values.Where(text => text is not ("none" or "hidden"));
                choices.Add([.. texts.Select(text => new AnimatedValue(target, name, text))]);
            }
        }

        var byAttribute = choices
            .SelectMany(values => values)
            .Distinct()
            .GroupBy(value => (value.Target, value.Name), (_, values) => values.ToList())
            .ToList();
        var rounds = byAttribute.Select(values => values.Count).DefaultIfEmpty().Max();
        return Enumerable
            .Range(0, rounds)
            .Select(round => byAttribute.ConvertAll(values => values[round % values.Count]));
    }

    private static IElement OuterSvgOf(IElement element)
    {
        while (element.ParentElement is { LocalName: not "foreignObject" } parent && parent.IsSvg())
        {
            element = parent;
        }

        return element;
    }

    private void Collect(INode parent, List<IElement> animations)
    {
        var children = parent.ChildNodes;
        for (var i = 0; i < children.Length; i++)
        {
            if (children[i] is not IElement element)
            {
                continue;
            }

            if (element.IsSvg() && element.Id is { Length: > 0 } id)
            {
                _ids.TryAdd(id, element);
            }

            if (SmilMarkup.IsAnimation(element) && SvgConditions.HoldFor(element))
            {
                animations.Add(element);
            }

            Collect(element, animations);
            if (element.ShadowRoot is { } shadow)
            {
                Collect(shadow, animations);
            }
        }
    }

    private Player Read(IElement element)
    {
        // One with no attribute to animate may still be there for others to begin with.
        var markup = new SmilMarkup(element, warnings);
        var isTimer =
            element.LocalName != "animateMotion"
            && markup["attributeName"] is null
            && markup["id"] is not null;
        return new Player(markup, new SmilTiming(markup), isTimer ? null : SmilEffect.Read(markup, budget));
    }

    private IElement? TargetOf(SmilMarkup markup)
    {
        if ((markup["href"] ?? markup["xlink:href"]) is not { } href)
        {
            return markup.Element.ParentElement is { } parent && parent.IsSvg() ? parent : null;
        }

        var target = href is ['#', .. var id] ? _ids.GetValueOrDefault(id) : null;
        if (target is null)
        {
            markup.Mistake($"No element has the id that {Resources.Describe(href)} points to.");
        }

        return target;
    }

    private SmilSchedule NewSchedule()
    {
        var indices = new Dictionary<string, int>();
        foreach (var (index, player) in _players.Index())
        {
            indices.TryAdd(player.Markup["id"] ?? "", index);
        }

        return new SmilSchedule(_players.Select(player => player.Timing), IndexOf, budget);

        int? IndexOf(int follower, string id)
        {
            if (id != "" && indices.TryGetValue(id, out var index))
            {
                return index;
            }

            _players[follower]
                .Markup.Mistake($"No animation has the id \"{id}\", which this one is timed by.");
            return null;
        }
    }

    /// <param name="Effect">Null for one that only keeps time.</param>
    private sealed record Player(SmilMarkup Markup, SmilTiming Timing, SmilEffect? Effect);
}
