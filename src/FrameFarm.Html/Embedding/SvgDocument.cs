using System.Xml;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Images;
using FrameFarm.Html.Motion;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Embedding;

/// <summary>
/// An SVG file as a document of its own, styled and animated as a page is. As in a browser it sees none of
/// the page's styles and no other file, so all that it embeds must be in data URLs.
/// </summary>
internal sealed class SvgDocument : IResourceSource, IDisposable
{
    private const string CannotLoad = "cannot be loaded by an SVG file. " + Embed;
    private const string Embed = "Embed it as a data URL, or put the SVG in the page itself.";

    /// <summary>Chromium paints an image in one layer, where nothing can read what is behind it.</summary>
    private const string ImageRules = "foreignObject * { backdrop-filter: none !important }";

    /// <summary>How far apart the instants are at which fonts are looked for, in seconds.</summary>
    private const double FontSearchStep = 0.1;
    private const double LongestFontSearch = 30;

    private readonly string _name;
    private readonly Warnings _ofPage;
    private readonly Warnings _warnings = new();
    private readonly FontLibrary? _ownFonts;
    private readonly StyleEngine _styles;
    private readonly PictureLibrary _pictures;
    private readonly PageEditor _editor;
    private readonly SvgReader _reader;
    private readonly DocumentTimeline? _css;
    private int _warningsPassedOn;

    /// <param name="window">What its viewport units and media queries measure.</param>
    /// <exception cref="XmlException">The file is not a well-formed SVG.</exception>
    public SvgDocument(
        string name,
        string text,
        SKSizeI window,
        Func<UrlImage, Picture?> loadEmbedded,
        SvgOpener opener
    )
    {
        var budget = opener.Budget;
        _name = name;
        _ofPage = opener.Warnings;
        var document = new HtmlParser().ParseDocument("<!doctype html>");
        var file = new SvgXml(document, budget);
        var svg = file.Parse(text);
        document.RemoveChild(document.DocumentElement);
        document.AppendChild(svg);

        // Its faces must not take the place of the page's.
        var resources = new Resources(this);
        var hasFaces = text.Contains("@font-face", StringComparison.OrdinalIgnoreCase);
        _ownFonts = hasFaces ? new FontLibrary(opener.FontSource, resources, _warnings, budget) : null;
        var fonts = _ownFonts ?? opener.Fonts;

        var source = new PageSource("", name, window.Width, window.Height)
        {
            StyleSheets = [new(ImageRules, name)],
        };
        _styles = new StyleEngine(document, source, resources, fonts, _warnings, budget);
        _pictures = new PictureLibrary(source, resources, fonts, _styles.Copies, _warnings, budget)
        {
            SvgOpener = opener,
        };
        _pictures.ForeignLayout = new ForeignLayout(_pictures, fonts, _warnings, budget);
        _editor = new PageEditor(_styles, _pictures, new SmilEdits(document, _styles, _warnings));
        var hasHtml = Holds("foreignObject");
        IsNeededToDraw = hasHtml || hasFaces;
        var host = HostOf(name, file, window, fonts, loadEmbedded, opener) with
        {
            ForeignLayout = hasHtml ? _pictures.ForeignLayout : null,
        };
        _reader = new SvgReader(host, _styles.Copies);

        _styles.Update();
        Still = _reader.ReadFile(_styles.Root);
        if (_styles.MayMove())
        {
            _css = new DocumentTimeline(edits => _editor.Show(edits), _styles, _warnings);
            _css.Advance(0, []);
        }

        IsAnimated = _editor.Smil.HasAny() || _css?.Moves.Any() == true;
        if (IsAnimated)
        {
            FindFonts(hasText: hasHtml || Holds("text"));
        }

        PassOnWarnings();

        bool Holds(string kind) => svg.Descendants<IElement>().Any(inner => inner.LocalName == kind);
    }

    /// <summary>The file without its animations, and with every element that has an id.</summary>
    public SvgPicture Still { get; }

    public bool IsAnimated { get; }

    /// <summary>
    /// If not, <see cref="Still"/> does without the document, and keeps none of its cascade alive.
    /// </summary>
    public bool IsNeededToDraw { get; }

    /// <summary>The same object as last time, if nothing has moved.</summary>
    public SvgPicture At(double seconds)
    {
        if (!IsAnimated)
        {
            return Still;
        }

        _editor.Smil.AgeOf = _ => seconds;
        _editor.Show([.. _css?.At(seconds) ?? []]);
        var picture = Read();
        PassOnWarnings();
        return picture;
    }

    public void Dispose()
    {
        _pictures.Dispose();
        _ownFonts?.Dispose();
    }

    ReadOnlyMemory<byte>? IResourceSource.Read(string url) => null;

    string IResourceSource.Explain(string url) => CannotLoad;

    private static SvgHost HostOf(
        string name,
        SvgXml file,
        SKSizeI window,
        FontLibrary fonts,
        Func<UrlImage, Picture?> loadEmbedded,
        SvgOpener opener
    )
    {
        return new SvgHost(window, fonts, opener.Warnings, Load, PlaceOf, opener.Budget) { IsFile = true };

        string PlaceOf(IElement element) => $"<{element.LocalName}> at {name}:{file.LineOf(element)}";

        Picture? Load(UrlImage image)
        {
            if (image.Url.StartsWith("data:", StringComparison.OrdinalIgnoreCase))
            {
                return loadEmbedded(image);
            }

            opener.Warnings.Warn(image.Place, $"An SVG file cannot load {image.Url}. {Embed}");
            return null;
        }
    }

    private SvgPicture Read()
    {
        _styles.Update();
        return _reader.ReadInline(_styles.Root);
    }

    /// <summary>A bundle must have the fonts of text that only a later instant shows.</summary>
    private void FindFonts(bool hasText)
    {
        At(0);
        _editor.VisitStatesThatBringFiles(() => Read());
        var end = hasText && _css is { CanBringFiles: true } ? Math.Min(_css.End, LongestFontSearch) : 0;
        for (var step = 1; (step - 1) * FontSearchStep < end; step++)
        {
            At(step * FontSearchStep);
        }
    }

    /// <summary>
    /// With the file's name in them. A browser too only leaves out what the file cannot load.
    /// </summary>
    private void PassOnWarnings()
    {
        for (; _warningsPassedOn < _warnings.All.Count; _warningsPassedOn++)
        {
            var warning = _warnings.All[_warningsPassedOn];
            var namesFile = warning.Place.Contains(_name, StringComparison.Ordinal);
            _ofPage.Add(
                warning with
                {
                    Place = namesFile ? warning.Place : $"{warning.Place} in {_name}",
                    IsError = false,
                }
            );
        }
    }
}
