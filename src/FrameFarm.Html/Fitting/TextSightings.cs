using AngleSharp.Dom;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Measuring;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>Lists the text of a laid-out page that is not transparent, with what each overflows.</summary>
internal sealed class TextSightings(FontLibrary fonts, SKSize viewport, Budget budget)
{
    /// <summary>Says that the text in an element is meant to overflow.</summary>
    private const string Consent = "data-overflow";

    /// <summary>Text that is no more opaque than this is not there to be read.</summary>
    private const float Faint = 0.05f;

    private readonly List<TextSighting> _found = [];

    public List<TextSighting> In(BlockBox? root)
    {
        if (root is not null)
        {
            Visit(root, opacity: 1);
        }

        return _found;
    }

    /// <summary>A menu holds all its options, and cuts off those that are not chosen.</summary>
    private static bool IsMeantToOverflow(IElement element) =>
        element.LocalName is "marquee" or "select" || element.HasAttribute(Consent);

    private static bool HasInk(TextBox text)
    {
        var ink = text.Style.Ink;
        var isPainted =
            (ink.TextFill ?? ink.Color).Alpha > byte.MaxValue * Faint
            || ink.TextStrokeWidth > 0
            || ShowsBackground(text.Source);
        return ink.IsVisible && isPainted;

        static bool ShowsBackground(StyledElement? element) =>
            element is not null
            && (
                element.Style.Background.Layers.Any(layer => layer.Clip == BoxArea.Text)
                || ShowsBackground(element.Parent)
            );
    }

    /// <summary>Letters and words that are boxes so that they can move still belong to their line.</summary>
    private static StyledElement OwnerOf(BlockBox box, List<TextBox> texts, Spill? spill)
    {
        var owner = texts.TrueForAll(text => text.Source == texts[0].Source) ? texts[0].Source : box.Source;
        var isPartOfLine =
            box.Style.Box.Display == Display.InlineBlock && spill?.Holder != box.Source.Element;
        return isPartOfLine && box.BlockAbove is { } line ? line.Source : owner;
    }

    /// <summary>
    /// Gives the text that is directly in the box's lines, and notes that of the blocks in it.
    /// </summary>
    private List<TextBox> Visit(Box box, float opacity)
    {
        budget.Check();
        if (box is TextBox text)
        {
            return HasInk(text) ? [text] : [];
        }

        opacity *= box.Style.Effects.Opacity;
        if (
            opacity <= Faint
            || IsMeantToOverflow(box.Source.Element)
            || box is BlockBox { IsOutsideMarker: true }
        )
        {
            return [];
        }

        List<TextBox> texts = [.. box.Children.SelectMany(child => Visit(child, opacity))];
        if (box is not BlockBox block)
        {
            return texts;
        }

        Note(block, texts.FindAll(each => !TextRects.CoreOf(each, fonts).IsNothing()));
        return [];
    }

    private void Note(BlockBox box, List<TextBox> texts)
    {
        if (texts.Count == 0)
        {
            return;
        }

        var rect = texts.Select(text => TextRects.CoreOf(text, fonts)).Aggregate(SKRect.Union);
        var trace = new SpillTrace(rect, texts[0].Style, viewport);
        if (!trace.FollowOutOf(box))
        {
            return;
        }

        var owner = OwnerOf(box, texts, trace.Spill);
        var words = owner.Element.TextContent;
        var isGenerated = owner.Pseudo != PseudoElement.None || string.IsNullOrWhiteSpace(words);
        var isOwnText = isGenerated || box.IsAnonymous;
        _found.Add(
            new TextSighting(
                owner.Element,
                isOwnText ? string.Concat(texts.Select(text => text.Text)) : words,
                trace.Place
            )
            {
                Source = texts[0].Source.Element,
                Spill = trace.Spill,
                IsCut = trace.IsCut,
                IsOutOfSight = trace.IsOutOfSight,
            }
        );
    }
}
