using System.Drawing;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Animations;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Drawings;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Embedding;
using FrameFarm.Html.Fitting;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Geometry;
using FrameFarm.Html.Images;
using FrameFarm.Html.Layout;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Measuring;
using FrameFarm.Html.Motion;
using FrameFarm.Html.Paint;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html;

/// <summary>
/// An HTML document that can be styled, laid out and painted. What it shows depends only on the document as
/// built and on the edits last given to <see cref="Show"/>; work is done when something is asked, and only
/// for what has changed. One thread at a time.
/// </summary>
internal sealed class Page : IDisposable
{
    private readonly Warnings _warnings = new();
    private readonly Resources _resources;
    private readonly FontLibrary _fonts;
    private readonly PictureLibrary _pictures;
    private readonly SvgOpener _svgFiles;
    private readonly StyleEngine _styles;
    private readonly LayoutEngine _layout;
    private readonly TextFitter _fitter;
    private readonly PageEditor _editor;
    private BlockBox? _root;
    private Dictionary<StyledElement, Box>? _firstBoxes;
    private bool _needsLayout = true;
    private bool? _mayFit;
    private (Drawing? Drawing, float Scale)? _painted;
    private (Drawing? Drawing, float Scale, byte[]? Hash)? _fingerprinted;

    public Page(PageSource source, IResourceSource files, IFontSource fonts, Budget budget)
    {
        Budget = budget;
        Css = new CssValues(budget);
        _resources = new Resources(files);
        Size = new Size(source.Width, source.Height);
        GivenSheets = source.StyleSheets;
        Document = Markup.Parse(source.Html, budget);
        _fonts = new FontLibrary(fonts, _resources, _warnings, budget);
        _styles = new StyleEngine(Document, source, _resources, _fonts, _warnings, budget);
        _svgFiles = new SvgOpener(_fonts, fonts, _warnings, budget);
        _pictures = new PictureLibrary(source, _resources, _fonts, _styles.Copies, _warnings, budget)
        {
            SvgOpener = _svgFiles,
        };
        _pictures.ForeignLayout = new ForeignLayout(_pictures, _fonts, _warnings, budget);
        _layout = new LayoutEngine(
            new SKSize(source.Width, source.Height),
            _fonts,
            _pictures,
            _warnings,
            budget
        );
        _styles.Containers.LayOut = root => ContainerBoxes.Measure(_layout.Layout(root));
        _fitter = new TextFitter(_styles, _layout, _fonts, Viewport.Size, _warnings);
        _editor = new PageEditor(_styles, _pictures, new SmilEdits(Document, _styles, _warnings));
        Writer = new DocumentWriter(_styles, _pictures, _editor.Smil, () => _painted = null);
    }

    /// <summary>Holds all the work on this page to its limits.</summary>
    public Budget Budget { get; }

    public CssValues Css { get; }

    /// <summary>The viewport, in CSS pixels.</summary>
    public Size Size { get; }

    /// <summary>
    /// For reading and selecting. Change it only inside <see cref="Build"/>, or with <see cref="Writer"/>.
    /// </summary>
    public IDocument Document { get; }

    public DocumentWriter Writer { get; }

    /// <inheritdoc cref="PageSource.StyleSheets"/>
    public IReadOnlyList<StyleSheetSource> GivenSheets { get; }

    /// <summary>Those last given to <see cref="Show"/>.</summary>
    public IReadOnlyList<Edit> Edits => _editor.Shown;

    /// <summary>All that has been met so far and cannot be drawn as written.</summary>
    public IReadOnlyList<PageWarning> Warnings => _warnings.All;

    /// <summary>The first of the warnings that leaves the picture plainly broken.</summary>
    public PageWarning? Error => _warnings.FirstError;

    /// <summary>Without one, a video shows its poster. The page disposes of it.</summary>
    public IClipSource? Clips
    {
        get => _pictures.Clips;
        set => _pictures.Clips = value;
    }

    public PageBitmaps Bitmaps => _pictures.Bitmaps;

    /// <inheritdoc cref="TextFitter.WarnedOf"/>
    public IReadOnlySet<IElement> UnfitElements => _fitter.WarnedOf;

    /// <inheritdoc cref="ConditionalRules.CanBringFiles"/>
    public bool QueriesCanBringFiles => _styles.Conditions.CanBringFiles;

    private bool FitsText =>
        _styles.Fitted.AreAsked && (_mayFit ??= _resources.Read(TextFitter.OffSwitch) is null);

    private SKRect Viewport => SKRect.Create(Size.Width, Size.Height);

    /// <summary>Names an element as the page's warnings do.</summary>
    public static string Describe(IElement element) => Places.Of(element);

    /// <summary>The bytes at a URL as it is written in the document, or null if there are none.</summary>
    public ReadOnlyMemory<byte>? ReadFile(string url) => _resources.Read(Resources.Resolve("", url));

    /// <summary>
    /// Why <see cref="ReadFile"/> gave nothing, as the rest of a sentence that starts with the file's name.
    /// </summary>
    public string ExplainMissing(string url) =>
        _resources.Explain(Resources.Resolve("", url)) ?? Resources.NotFound;

    /// <summary>Sets <c>innerHTML</c> within the limits, as part of a <see cref="Build"/>.</summary>
    public void SetHtml(IElement element, string html) => element.SetHtml(html, Budget);

    /// <summary>Undoes all edits, then changes the document for good.</summary>
    public void Build(Action change)
    {
        _editor.Clear();
        change();
        _styles.DocumentChanged();
        _painted = null;
    }

    /// <summary>
    /// Shows the document as built with these edits, of which later ones win, and with no others.
    /// </summary>
    public void Show(ReadOnlySpan<Edit> edits)
    {
        if (_editor.Show(edits))
        {
            _painted = null;
        }
    }

    /// <summary>Moves animated images on. Until it is called, they show their first frames.</summary>
    /// <param name="ageOf">For how long the images of an element have been playing.</param>
    public void ShowImagesAt(Func<IElement?, double> ageOf)
    {
        _editor.Smil.AgeOf = ageOf;
        if (_pictures.ShowAt(ageOf))
        {
            _painted = null;
        }
    }

    /// <inheritdoc cref="SmilEdits.FindEnd"/>
    public double FindEndOfSmil() => _editor.Smil.FindEnd();

    /// <summary>Whether the page has any CSS animation or transition, and so needs a timeline.</summary>
    public bool MayMove() => _styles.MayMove();

    /// <summary>
    /// Starts to work out how CSS moves the page. Without the samples that this gives, the page stands still.
    /// </summary>
    public DocumentTimeline StartTimeline() => new(Show, _styles, _warnings);

    /// <summary>The edit that holds an element's animated properties at the values in some CSS.</summary>
    public Edit Hold(IElement element, PseudoElement pseudo, string css)
    {
        var values = DeclarationBlock.Parse(css, SourceText.Of(element), Budget);
        values.Problems.ForEach(problem => _warnings.Warn(Describe(element), problem.Message));
        return Edit.Of(element, new EffectSample(new HeldEffect(values), pseudo, Progress: 0));
    }

    /// <summary>
    /// Does all but paint the pixels, so that every image and font now on show is read and every warning is
    /// given.
    /// </summary>
    public void Prepare()
    {
        _editor.VisitStatesThatBringFiles(PrepareAsShown);
        PrepareAsShown();
    }

    /// <summary>Prepares the page if the last edits have given any container query another answer.</summary>
    public void PrepareIfQueriesChanged()
    {
        var changes = _styles.Conditions.Changes;
        Restyle();
        if (_styles.Conditions.Changes != changes)
        {
            Prepare();
        }
    }

    /// <summary>For a page that is shown as it was written, with nothing run first.</summary>
    public void WarnOfScripts() => UnsupportedFeatures.WarnOfScripts(Document, _warnings);

    /// <summary>As <c>element.style[property]</c> gives it, edits aside: empty if not set.</summary>
    public string InlineValue(IElement element, string property) => _styles.InlineValue(element, property);

    /// <summary>As <c>getComputedStyle</c> gives it, so sizes and offsets are those of the layout.</summary>
    public string ComputedValue(IElement element, string property) =>
        BoxOf(element) is BlockBox box && UsedValues.Of(box, property, Viewport.Size) is { } used
            ? Zooming.Undo(used, box.Source.Zoom, Budget)
            : _styles.ComputedValue(element, property);

    /// <summary>As the cascade gives it, so it does not change with the layout.</summary>
    public string CascadedValue(IElement element, string property)
    {
        Restyle();
        if (FitsText)
        {
            // An em inside fitted text follows that text.
            LayOut();
        }

        return _styles.ComputedValue(element, property);
    }

    /// <summary>
    /// What a browser has to be told of an element, to show its text as <c>data-fit</c> has it.
    /// </summary>
    public IReadOnlyList<FittedValue> FittedValues(IElement element)
    {
        Restyle();
        return FitsText && LayOut() is not null ? _styles.Fitted.ValuesOf(element) : [];
    }

    /// <summary>As <c>clientWidth</c> and <c>clientHeight</c> give it.</summary>
    public Size ClientSize(IElement element) =>
        BoxOf(element) is BlockBox box ? UsedValues.ClientSize(box) : Size.Empty;

    /// <summary>
    /// What <c>getBoundingClientRect</c> gives for each element that is displayed and visible, in no order.
    /// </summary>
    public IReadOnlyDictionary<IElement, RectangleF> BoundingBoxes() =>
        new BoundingBoxes(_pictures).Measure(LayOut());

    /// <summary>The text that is on show, and what each piece of it overflows.</summary>
    public List<TextSighting> SightText() => new TextSightings(_fonts, Viewport.Size, Budget).In(LayOut());

    /// <summary>Shapes a line of text in the page's fonts, for drawing on a canvas.</summary>
    /// <param name="families">Separated by commas, as in <c>font-family</c>.</param>
    public ShapedLabel ShapeText(
        string text,
        string families,
        float size,
        float weight = 400,
        bool italic = false
    )
    {
        // The page's own fonts are known once its style sheets are read.
        Restyle();
        return _fonts.ShapeLabel(text, families, size, weight, italic);
    }

    /// <summary>
    /// A hash of all that the page would paint now, found without painting it: one build of the engine gives
    /// pages with one fingerprint the same pixels. Null if the page shows a picture that has no
    /// <see cref="Picture.Identity"/>.
    /// </summary>
    public byte[]? Fingerprint(float scale)
    {
        var drawing = Paint(scale);
        var isKnown =
            _fingerprinted is var (known, knownScale, _)
            && ReferenceEquals(known, drawing)
            && knownScale == scale;
        if (!isKnown)
        {
            _fingerprinted = (drawing, scale, Identity.Fingerprint.Of((Size, scale, drawing)));
        }

        return _fingerprinted!.Value.Hash;
    }

    /// <summary>
    /// An image for drawing on a canvas. Null, with an error among the warnings, if it is missing or broken.
    /// </summary>
    public Picture? LoadPicture(string url) =>
        _pictures.Load(new UrlImage(Resources.Resolve("", url), "<canvas>"));

    /// <summary>What a replaced element shows now. Null if that is nothing, or it is not displayed.</summary>
    public Picture? PictureIn(IElement element) =>
        BoxOf(element) is BlockBox { Formatting: Formatting.Replaced } box ? _pictures.For(box.Source) : null;

    public void Dispose()
    {
        _pictures.Dispose();
        _svgFiles.Dispose();
        _fonts.Dispose();
        Document.Dispose();
    }

    /// <summary>The root element's box, or null if it is not displayed.</summary>
    internal BlockBox? LayOut()
    {
        Restyle();
        _needsLayout = _needsLayout || (FitsText && _fitter.IsStale);
        if (_needsLayout)
        {
            _root = FitsText ? _fitter.LayOut() : _layout.Layout(_styles.Root);
            _needsLayout = false;
            _firstBoxes = null;
        }

        return _root;
    }

    /// <summary>The very same object for as long as nothing changes.</summary>
    internal Drawing? Paint(float scale)
    {
        if (_painted?.Scale != scale)
        {
            var painter = new PagePainter(_pictures, _fonts, Viewport, new PixelGrid(scale), Budget);
            _painted = (LayOut() is { } root ? painter.Paint(root) : null, scale);
        }

        return _painted.Value.Drawing;
    }

    private void PrepareAsShown()
    {
        if (LayOut() is { } root)
        {
            new PictureUses(_pictures, Viewport).Read(root);
            _pictures.Verify();
        }
    }

    private void Restyle() => _needsLayout |= _styles.Update() == StyleChange.Layout;

    private Box? BoxOf(IElement element) =>
        LayOut() is { } root && _styles.Find(element) is { } styled
            ? (_firstBoxes ??= UsedValues.FirstBoxes(root)).GetValueOrDefault(styled)
            : null;
}
