using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>One block of a <c>@keyframes</c> rule.</summary>
/// <param name="Offsets">From 0 to 1.</param>
internal sealed record Keyframe(ValueList<float> Offsets, DeclarationBlock Block);

/// <summary>A <c>@property</c> rule.</summary>
/// <param name="Initial">Already computed.</param>
internal sealed record RegisteredProperty(
    PropertySyntax Syntax,
    bool IsInherited,
    ValueList<CssToken>? Initial
);

/// <summary>
/// All that the style sheets of one origin say, with the rules filed by what an element must have to match
/// them.
/// </summary>
internal sealed class RuleSet
{
    private readonly Dictionary<string, List<RuleEntry>> _byKey = [];
    private int _count;

    public CascadeLayer Layers { get; } = new();

    public SelectorReach Reach { get; init; } = new();

    public List<FontFaceRule> FontFaces { get; } = [];

    public Dictionary<string, List<Keyframe>> Keyframes { get; } = [];

    public bool HasTransitions { get; set; }

    /// <summary>
    /// A <c>@scope</c> rule has no selector for its root, so it matters where its sheet stands.
    /// </summary>
    public bool HasImpliedScope { get; set; }

    public Dictionary<string, RegisteredProperty> Registered { get; } = [];

    public void Add(Selector selector, StyleRule rule)
    {
        if (!_byKey.TryGetValue(selector.Key, out var entries))
        {
            entries = [];
            _byKey[selector.Key] = entries;
        }

        entries.Add(new(selector, rule, _count++));
    }

    /// <summary>Adds the entries that match the element or one of its pseudo-elements, in no order.</summary>
    public void Collect(
        IElement element,
        List<RuleEntry> matches,
        Budget budget,
        ShadowContext? shadow = null
    )
    {
        // The empty key has the selectors that name no type, id or class.
        Try("");
        Try(element.LocalName.ToLowerInvariant());
        if (element.Id is { } id)
        {
            Try($"#{id}");
        }

        var classes = element.ClassName.AsSpan();
        foreach (var range in classes.SplitAny(AttributeSelectors.WhiteSpace))
        {
            Try(string.Concat(".", classes[range]));
        }

        void Try(string key) => Collect(key, element, matches, budget, shadow);
    }

    /// <summary>Adds only those with one <see cref="Selector.Key"/>.</summary>
    public void Collect(
        string key,
        IElement element,
        List<RuleEntry> matches,
        Budget budget,
        ShadowContext? shadow
    )
    {
        foreach (var entry in _byKey.GetValueOrDefault(key) ?? [])
        {
            budget.Check();
            if (entry.Rule.Scope is null)
            {
                if (entry.Selector.Matches(element, shadow))
                {
                    matches.Add(entry);
                }
            }
            else if (entry.Rule.Scope.Proximity(entry.Selector, element, shadow, budget) is { } hops)
            {
                matches.Add(entry with { Proximity = hops });
            }
        }
    }
}
