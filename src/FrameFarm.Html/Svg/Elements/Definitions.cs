using FrameFarm.Html.Documents;
using FrameFarm.Html.Identity;
using FrameFarm.Html.Svg.Syntax;

namespace FrameFarm.Html.Svg.Elements;

/// <summary>An element that can be pointed to.</summary>
/// <param name="Inherited">
/// What it inherits where it is written, which is what the content of a pattern, mask or marker gets.
/// </param>
internal readonly record struct Definition(SvgElement Element, SvgStyle Inherited)
{
    public Hiding Hiding { get; init; }
}

/// <summary>What keeps a gradient, pattern, clip path, mask or marker from working.</summary>
internal enum Hiding : byte
{
    None,

    /// <summary><c>display: none</c> or a condition, on itself or on an SVG element round it.</summary>
    InSvg,

    /// <summary><c>display: none</c> on an HTML element round it, such as a scene that is over.</summary>
    InPage,
}

/// <summary>The elements that one SVG points to, by their ids.</summary>
internal sealed class Definitions(Dictionary<string, Definition> byId) : IHasIdentity
{
    /// <summary>Far more than a real file needs. It ends a chain that leads round in a circle.</summary>
    private const int LongestTemplateChain = 32;

    private readonly Dictionary<string, Definition> _byId = byId;

    public object Identity => _byId.ToArray();

    public Definition? WithId(string id) => _byId.TryGetValue(id, out var found) ? found : null;

    /// <summary>Null, with a warning, if there is no such element or it is of none of these kinds.</summary>
    /// <param name="target">As written in <c>href</c> or inside <c>url()</c>.</param>
    /// <param name="kinds">Empty for any kind.</param>
    public Definition? Find(SvgElement from, string target, params ReadOnlySpan<string> kinds)
    {
        if (!target.StartsWith('#'))
        {
            from.Warn(
                $"{Resources.Describe(target)} is in another file, and is ignored. "
                    + "Copy what it points to into this one."
            );
            return null;
        }

        if (!_byId.TryGetValue(target[1..], out var found))
        {
            from.Warn($"No element has the id that {target} points to.");
            return null;
        }

        if (!kinds.IsEmpty && !kinds.Contains(found.Element.Name))
        {
            from.Warn($"{target} points to a <{found.Element.Source.LocalName}>, which is of no use here.");
            return null;
        }

        // A filter works wherever it is, and so do the elements that are used for their geometry.
        var needsDisplay =
            !kinds.IsEmpty
            && found.Element.Name
                is "lineargradient"
                    or "radialgradient"
                    or "pattern"
                    or "clippath"
                    or "mask"
                    or "marker";
        if (needsDisplay && found.Hiding == Hiding.InPage)
        {
            from.Host.Warnings.Mistake(
                from.Host.PlaceOf(from.Source),
                $"{target} is in an element that is not displayed, and so has no effect. "
                    + "Move it here, or hide its <svg> with a width and a height of 0."
            );
        }

        return needsDisplay && found.Hiding != Hiding.None ? null : found;
    }

    /// <summary>What a property such as <c>mask</c> points to, if it is set.</summary>
    /// <param name="hasCssValue">
    /// The cascade has a value for the property that is not a reference, such as <c>blur(2px)</c>.
    /// </param>
    public Definition? FindUrl(SvgElement from, string property, string kind, bool hasCssValue = false)
    {
        var value = from[property] ?? "none";
        if (SvgValues.Url(value) is (var target, ""))
        {
            return Find(from, target, kind);
        }

        if (value is not ("none" or "inherit") && !hasCssValue)
        {
            from.Warn(
                $"The {property} attribute is ignored. "
                    + "Give it a single url(), or a value that is valid in CSS."
            );
        }

        return null;
    }

    /// <summary>
    /// A gradient or pattern, followed by those that it takes its missing attributes and content from.
    /// </summary>
    /// <remarks>See https://www.w3.org/TR/SVG2/pservers.html#PaintServerTemplates</remarks>
    public List<Definition> WithTemplates(Definition first, params ReadOnlySpan<string> kinds)
    {
        List<Definition> chain = [first];
        while (chain.Count < LongestTemplateChain)
        {
            var last = chain[^1].Element;
            if (last["href"] is not { } target || Find(last, target, kinds) is not { } next)
            {
                break;
            }

            chain.Add(next);
        }

        return chain;
    }

    public bool IsSameAs(Definitions other) =>
        _byId.Count == other._byId.Count
        && _byId.All(pair => other._byId.GetValueOrDefault(pair.Key) == pair.Value);
}
