using System.Runtime.CompilerServices;
using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Measuring;
using FrameFarm.Html.Paint;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Embedding;

/// <summary>Lays out and paints each <c>foreignObject</c> of a document as a small page of its own.</summary>
internal sealed class ForeignLayout(
    PictureLibrary pictures,
    FontLibrary fonts,
    Warnings warnings,
    Budget budget
) : IForeignLayout
{
    /// <summary>How many may be painted inside each other, whether they are nested or pointed to.</summary>
    private const int Deepest = 6;

    private readonly ConditionalWeakTable<StyledElement, Island> _islands = [];
    private readonly HashSet<StyledElement> _painting = [];

    public Drawing? Paint(StyledElement foreignObject, SKSize size)
    {
        if (_painting.Count == Deepest || !_painting.Add(foreignObject))
        {
            warnings.Warn(
                Places.Of(foreignObject.Element),
                $"This is left out where it shows inside itself, or inside {Deepest} others."
            );
            return null;
        }

        try
        {
            if (LayOut(foreignObject, size) is not { } root)
            {
                return null;
            }

            // The SVG may be scaled in any way, so boxes snap to its own units, as they do in Chromium.
            var viewport = SKRect.Create(size);
            new PictureUses(pictures, viewport).Read(root);
            return new PagePainter(pictures, fonts, viewport, new PixelGrid(1), budget).Paint(root);
        }
        finally
        {
            _painting.Remove(foreignObject);
        }
    }

    public IEnumerable<(IElement Element, SKRect Bounds)> Measure(StyledElement foreignObject, SKSize size) =>
        new BoundingBoxes(pictures)
            .Measure(LayOut(foreignObject, size))
            .Where(box => box.Key != foreignObject.Element)
            .Select(box =>
                (box.Key, SKRect.Create(box.Value.X, box.Value.Y, box.Value.Width, box.Value.Height))
            );

    /// <summary>
    /// The SVG places, clips, fades and filters the element itself, so its box only holds the content.
    /// </summary>
    private static ComputedStyle StyleOfBox(ComputedStyle own, SKSize size) =>
        own.Inherit() with
        {
            Background = own.Background,
            Decoration = own.Decoration,
            Box = new BoxStyle
            {
                Display = Display.FlowRoot,
                Width = Length.FromPixels(size.Width),
                Height = Length.FromPixels(size.Height),
            },
        };

    /// <summary>Of SVG's elements, only an <c>svg</c> can stand in HTML.</summary>
    private static bool HasBox(StyledNode child) =>
        child is not StyledElement { Element: var element } || !element.IsSvg() || element.LocalName == "svg";

    private BlockBox? LayOut(StyledElement foreignObject, SKSize size)
    {
        if (!_islands.TryGetValue(foreignObject, out var island) || island.Size != size)
        {
            var engine = new LayoutEngine(size, fonts, pictures, warnings, budget);
            island = new Island(size, engine, new StyledElement(foreignObject.Element));
            _islands.AddOrUpdate(foreignObject, island);
        }

        var state = (foreignObject.LayoutVersion, foreignObject.Style);
        if (island.State != state)
        {
            island.State = state;
            island.Root.Style = StyleOfBox(foreignObject.Style, size);
            island.Root.Children.Clear();
            island.Root.Children.AddRange(foreignObject.Children.Where(HasBox));
            island.Root.InvalidateLayout();
            island.Box = island.Engine.Layout(island.Root);
            foreach (var container in ContainerBoxes.Measure(island.Box).Sizes.Keys)
            {
                warnings.Warn(
                    Places.Of(container.Element),
                    "Inside a <foreignObject>, container queries and their units see no size. Use percentages."
                );
            }
        }

        return island.Box;
    }

    /// <param name="Root">Stands for the <c>foreignObject</c>, with the same children.</param>
    private sealed record Island(SKSize Size, LayoutEngine Engine, StyledElement Root)
    {
        public (int Version, ComputedStyle Style)? State { get; set; }

        public BlockBox? Box { get; set; }
    }
}
