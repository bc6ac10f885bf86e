using System.Runtime.CompilerServices;
using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Svg.Smil;
using SkiaSharp;

namespace FrameFarm.Html.Svg;

/// <summary>
/// Makes pictures of the SVGs in one styled document, and gives the same picture again while nothing in it
/// changes.
/// </summary>
internal sealed class SvgReader(SvgHost host, StyledCopies copies)
{
    /// <summary>
    /// A <c>use</c> inside this many copies gets none of its own, since copies of copies multiply and may
    /// loop.
    /// </summary>
    private const int DeepestCopy = 3;

    private readonly ConditionalWeakTable<StyledElement, SvgElement> _elements = [];
    private readonly ConditionalWeakTable<StyledElement, SvgPicture> _pictures = [];
    private readonly ConditionalWeakTable<StyledElement, Definitions> _definitions = [];
    private readonly ElementsById _ids = new();

    /// <summary>The style of the document's root, as of the last element that was defined.</summary>
    private ComputedStyle _root = ComputedStyle.Initial;

    public SvgPicture ReadInline(StyledElement svg)
    {
        var root = Define(svg);
        var definitions = DefinitionsFor(svg, root);
        if (_pictures.TryGetValue(svg, out var last) && last.Root == root && last.Definitions == definitions)
        {
            return last;
        }

        var picture = new SvgPicture(root, definitions, last?.LastSize);
        _pictures.AddOrUpdate(svg, picture);
        return picture;
    }

    public Drawing? ApplyEffects(StyledElement styled, Drawing content, SKRect borderBox)
    {
        var (owner, definitions) = LinksOf(styled);
        return BoxEffects.Apply(content, borderBox, owner, definitions);
    }

    /// <summary>A box of the page, and all that its properties point to.</summary>
    public (Definition Owner, Definitions Definitions) LinksOf(StyledElement styled)
    {
        var owner = Define(styled);
        return (owner, DefinitionsFor(styled, owner));
    }

    /// <summary>Keeps every element that has an id, since a page may use any of them.</summary>
    public SvgPicture ReadFile(StyledElement svg)
    {
        var root = Define(svg);
        var ids = svg.Element.QuerySelectorAll("[id]").Select(element => element.Id!);
        return new SvgPicture(root, Gather(svg, ids));
    }

    /// <summary>
    /// As in Chromium, a group that is not displayed still keeps what it defines, and neither a marker's own
    /// <c>display</c> counts nor that of a file's root.
    /// </summary>
    private static Hiding HidingOf(StyledElement styled)
    {
        for (var node = styled; node is not null; node = node.Parent)
        {
            var element = node.Element;
            var isHidden = node.Style.Box.Display == Display.None;
            if (isHidden && !element.IsSvg())
            {
                return Hiding.InPage;
            }

            var isSpared = element.LocalName is "g" or "marker" or "symbol" || node.Parent is null;
            var takesConditions =
                element.LocalName
                is not ("clipPath" or "linearGradient" or "radialGradient" or "marker" or "filter");
            if ((isHidden && !isSpared) || (takesConditions && !SvgConditions.HoldFor(element)))
            {
                return Hiding.InSvg;
            }
        }

        return Hiding.None;
    }

    /// <summary>
    /// An animation shows in its target's values, so a change to it alone changes no picture.
    /// </summary>
    private static bool IsDrawn(IElement element) => element.IsSvg() && !SmilMarkup.IsAnimation(element);

    private static StyledElement RootOf(StyledElement styled) =>
        styled.Parent is { } up ? RootOf(up) : styled;

    /// <summary>The same object as last time, if none of them has changed.</summary>
    private Definitions DefinitionsFor(StyledElement styled, Definition user)
    {
        var fresh = Gather(styled, user.Element.References.Concat(user.Inherited.References));
        if (_definitions.TryGetValue(styled, out var last) && last.IsSameAs(fresh))
        {
            return last;
        }

        _definitions.AddOrUpdate(styled, fresh);
        return fresh;
    }

    /// <summary>The elements with these ids, and all that they point to in turn.</summary>
    private Definitions Gather(StyledElement svg, IEnumerable<string> ids)
    {
        var found = new Dictionary<string, Definition>();
        var wanted = new Queue<string>(ids);
        while (wanted.TryDequeue(out var id))
        {
            if (!found.ContainsKey(id) && _ids.Find(svg, id) is { } styled)
            {
                var definition = Define(styled) with { Hiding = HidingOf(styled) };
                found[id] = definition;
                var (element, inherited) = definition;
                foreach (var next in element.References.Concat(inherited.References))
                {
                    wanted.Enqueue(next);
                }
            }
        }

        return new Definitions(found);
    }

    private Definition Define(StyledElement styled)
    {
        _root = RootOf(styled).Style;
        var parent = styled.Parent?.Style ?? ComputedStyle.Initial;
        var inherited = HandedDownBy(styled.Parent) with
        {
            Color = parent.Ink.Color,
            IsVisible = parent.Ink.IsVisible,
            Font = parent.Font,
            Text = parent.Text,
        };
        return new Definition(Snapshot(styled, former: null, copyDepth: 0), inherited);
    }

    /// <summary>
    /// The SVG properties that an element passes on. Even an HTML one can set <c>fill</c> in CSS.
    /// </summary>
    private SvgStyle HandedDownBy(StyledElement? ancestor)
    {
        if (ancestor is null)
        {
            return SvgStyle.Initial;
        }

        var inherited = HandedDownBy(ancestor.Parent);
        if (ancestor.Style.Svg.IsEmpty && !ancestor.Element.IsSvg())
        {
            return inherited;
        }

        var isKnown = _elements.TryGetValue(ancestor, out var known) && known.IsStillTrueOf(ancestor, _root);
        return inherited.With(isKnown ? known! : new SvgElement(host, ancestor, _root, []));
    }

    /// <summary>
    /// The element as it is now: the same object as last time, if nothing in it has changed.
    /// </summary>
    /// <param name="former">
    /// What stood in its place last time, for a copy, which is a new object each time.
    /// </param>
    private SvgElement Snapshot(StyledElement styled, SvgElement? former, int copyDepth)
    {
        former = _elements.TryGetValue(styled, out var known) ? known : former;
        var copy = copyDepth < DeepestCopy ? CopyShownBy(styled) : null;
        var nodes = copy is null ? styled.Children : [.. styled.Children, copy];
        var children = nodes.Count == 0 ? [] : new SvgChild[nodes.Count];
        for (var i = 0; i < children.Length; i++)
        {
            if (nodes[i] is StyledElement { Pseudo: PseudoElement.None } child && IsDrawn(child.Element))
            {
                var formerChild = former?.Children.ElementAtOrDefault(i).Element;
                var depth = child == copy ? copyDepth + 1 : copyDepth;
                children[i] = new SvgChild(Snapshot(child, formerChild, depth));
            }
            else if (nodes[i] is StyledText text)
            {
                children[i] = new SvgChild(null, text.Text);
            }
        }

        var hasSameChildren = former is not null && former.Children.Span.SequenceEqual(children);
        if (
            hasSameChildren
            && former!.IsStillTrueOf(styled, _root)
            && former.Foreign?.IsStillTrueOf(styled) != false
        )
        {
            return former;
        }

        var element = new SvgElement(host, styled, _root, new ValueList<SvgChild>(children));
        _elements.AddOrUpdate(styled, element);
        return element;
    }

    /// <summary>
    /// What a <c>use</c> points to, styled anew as its child, if its custom properties call for that.
    /// </summary>
    private StyledElement? CopyShownBy(StyledElement use)
    {
        if (use.Element.LocalName != "use" || SvgElement.HrefOf(use.Element) is not ['#', .. var id])
        {
            return null;
        }

        return _ids.Find(use, id) is { } target ? copies.Of(target, use) : null;
    }
}
