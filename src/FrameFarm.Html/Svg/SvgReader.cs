using System.Runtime.CompilerServices;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using SkiaSharp;

namespace FrameFarm.Html.Svg;

/// <summary>
/// Makes pictures of the SVGs in one styled document, and gives the same picture again while nothing in it
/// changes.
/// </summary>
internal sealed class SvgReader(SvgHost host, StyledCopies copies)
{
    private const int DeepestCopy = 3;

    private readonly ConditionalWeakTable<StyledElement, SvgElement> _elements = [];
    private readonly ConditionalWeakTable<StyledElement, SvgPicture> _pictures = [];
    private readonly ConditionalWeakTable<StyledElement, Definitions> _definitions = [];
    private readonly ElementsById _ids = new();

    public SvgPicture ReadInline(StyledElement svg)
    {
        var root = Define(svg);
        var definitions = DefinitionsFor(svg, root);
        if (
            !_pictures.TryGetValue(svg, out var picture)
            || picture.Root != root
            || picture.Definitions != definitions
        )
        {
            picture = new SvgPicture(root, definitions, picture?.LastSize);
            _pictures.AddOrUpdate(svg, picture);
        }

        return picture;
    }

    public Drawing? ApplyEffects(StyledElement styled, Drawing content, SKRect borderBox)
    {
        var owner = Define(styled);
        return BoxEffects.Apply(content, borderBox, owner, DefinitionsFor(styled, owner));
    }

    /// <summary>Keeps every element that has an id, since a page may use any of them.</summary>
    public SvgPicture ReadFile(StyledElement svg) =>
        new(Define(svg), Gather(svg, svg.Element.QuerySelectorAll("[id]").Select(element => element.Id!)));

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
                var (element, inherited) = found[id] = Define(styled);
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
        var parent = styled.Parent?.Style ?? ComputedStyle.Initial;
        var inherited = HandedDownBy(styled.Parent);
        return new Definition(
            Snapshot(styled, null, copyDepth: 0),
            inherited with
            {
                Color = parent.Ink.Color,
                IsVisible = parent.Ink.IsVisible,
                Font = parent.Font,
                Text = parent.Text,
            }
        );
    }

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

        var isKnown = _elements.TryGetValue(ancestor, out var known) && known.IsStillTrueOf(ancestor);
        return inherited.With(isKnown ? known! : new SvgElement(host, ancestor, []));
    }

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
            children[i] = nodes[i] switch
            {
                StyledElement { Pseudo: PseudoElement.None } child when child.Element.IsSvg() => new(
                    Snapshot(
                        child,
                        former?.Children.ElementAtOrDefault(i).Element,
                        copyDepth + (child == copy ? 1 : 0)
                    )
                ),
                StyledText text => new(null, text.Text),
                _ => default,
            };
        }

        if (
            former is not null
            && former.Children.Span.SequenceEqual(children)
            && former.IsStillTrueOf(styled)
        )
        {
            return former;
        }

        var element = new SvgElement(host, styled, new ValueList<SvgChild>(children));
        _elements.AddOrUpdate(styled, element);
        return element;
    }

    private StyledElement? CopyShownBy(StyledElement use) =>
        use.Element.LocalName == "use"
        && SvgElement.HrefOf(use.Element) is ['#', .. var id]
        && _ids.Find(use, id) is { } target
            ? copies.Of(target, use)
            : null;
}
