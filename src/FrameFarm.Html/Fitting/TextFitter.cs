using AngleSharp.Dom;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>
/// Lays out a page that has <c>data-fit</c>. Every layout starts again from the texts' own sizes, so no frame
/// depends on the one before.
/// </summary>
internal sealed class TextFitter(
    StyleEngine styles,
    LayoutEngine layout,
    FontLibrary fonts,
    SKSize viewport,
    Warnings warnings
)
{
    /// <summary>
    /// A page that has a file of this name, which no URL resolves to, fits nothing. It can then be compared
    /// with a browser that plays it.
    /// </summary>
    public const string OffSwitch = "page:unfitted";

    private readonly Dictionary<StyledElement, Anchoring> _anchorings = [];
    private readonly HashSet<IElement> _warnedOf = [];

    /// <summary>The elements whose text has been too large at its least size, in any layout so far.</summary>
    public IReadOnlySet<IElement> WarnedOf => _warnedOf;

    /// <summary>
    /// Whether the last layout's sizes no longer hold, though its boxes do. Only a change of style that
    /// layout does not read can do that, such as a new <c>transform</c>.
    /// </summary>
    public bool IsStale => _anchorings.Any(box => box.Value != AnchoringOf(box.Key));

    /// <inheritdoc cref="LayoutEngine.Layout"/>
    public BlockBox? LayOut()
    {
        _anchorings.Clear();
        styles.Fitted.Reset();
        if (LayOutAsStyled() is not { } root)
        {
            return null;
        }

        var texts = FittedText.In(root, warnings);
        texts.ForEach(NoteAnchorings);
        foreach (var text in new FitSearch(texts, styles.Fitted, Measure).Run())
        {
            _warnedOf.Add(text.Element.Element);
            warnings.Mistake(
                Places.Of(text.Element.Element),
                "Its text does not fit, even at the least size that data-fit allows. "
                    + "Allow a smaller size, give it more room, or shorten it."
            );
        }

        return root;
    }

    private BlockBox? LayOutAsStyled()
    {
        styles.Update();
        return layout.Layout(styles.Root);
    }

    private Overruns Measure()
    {
        LayOutAsStyled();
        return new Overruns(fonts, viewport, _anchorings);
    }

    private Anchoring AnchoringOf(StyledElement element) => Anchoring.Of(styles.Fitted.AtRest(element));

    private void NoteAnchorings(FittedText text)
    {
        for (var box = text.Box; box is not null; box = box.BlockAbove)
        {
            if (box.IsAbsolute && !_anchorings.ContainsKey(box.Source))
            {
                _anchorings[box.Source] = AnchoringOf(box.Source);
            }
        }
    }
}
