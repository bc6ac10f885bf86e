using System.Xml;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using FrameFarm.Html.Css.Cascade;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg.Elements;
using FrameFarm.Html.Text;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg;

/// <summary>
/// Reads an SVG file into a document of its own, styled by the same cascade as a page. As in a browser it
/// sees none of the page's styles and no other file, so all that it embeds must be in data URLs.
/// </summary>
internal sealed class SvgFile(string name, Warnings warnings, Budget budget) : IResourceSource
{
    /// <summary>Entities that each hold the next ten times would otherwise fill the memory.</summary>
    private const int MostCharactersFromEntities = 10_000_000;

    private readonly IDocument _document = new HtmlParser().ParseDocument("<!doctype html>");
    private readonly Dictionary<IElement, int> _lines = [];

    /// <summary>The bytes of byte order marks, the zero half of a UTF-16 letter, and white space.</summary>
    private static ReadOnlySpan<byte> Preamble => [0xEF, 0xBB, 0xBF, 0xFE, 0xFF, 0, 9, 10, 13, 32];

    /// <summary>Whether the bytes start as XML does, in UTF-8, UTF-16 or a code page.</summary>
    public static bool LooksLikeXml(ReadOnlySpan<byte> bytes) => bytes.TrimStart(Preamble) is [(byte)'<', ..];

    /// <exception cref="XmlException">The file is not a well-formed SVG.</exception>
    public SvgPicture Read(
        ReadOnlyMemory<byte> bytes,
        FontLibrary fonts,
        Func<UrlImage, Picture?> loadEmbedded
    )
    {
        var svg = Parse(bytes);
        var window = new SKSizeI(Picture.DefaultWidth, Picture.DefaultHeight);
        var styles = ApplyStyles(window, fonts);
        var host = new SvgHost(window, fonts, warnings, Load, PlaceOf, budget) { IsFile = true };
        return new SvgReader(host, styles.Copies).ReadFile(styles.Find(svg) ?? new StyledElement(svg));

        Picture? Load(UrlImage image)
        {
            if (image.Url.StartsWith("data:", StringComparison.OrdinalIgnoreCase))
            {
                return loadEmbedded(image);
            }

            warnings.Warn(
                image.Place,
                $"An SVG file cannot load {image.Url}. "
                    + "Embed it as a data URL, or put the SVG in the page itself."
            );
            return null;
        }
    }

    ReadOnlyMemory<byte>? IResourceSource.Read(string url) => null;

    private static bool IsSvg(XmlReader xml) =>
        xml.NamespaceURI == NamespaceNames.SvgUri || xml.NamespaceURI.Length == 0;

    private static bool IsText(XmlNodeType type) =>
        type
            is XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace;

    /// <summary>Runs the cascade, and passes its warnings on with the file's name in them.</summary>
    private StyleEngine ApplyStyles(SKSizeI window, FontLibrary fonts)
    {
        var source = new PageSource("", name, window.Width, window.Height);
        var ofStyles = new Warnings();
        var styles = new StyleEngine(_document, source, new Resources(this), fonts, ofStyles, budget);
        styles.Update();
        foreach (var (place, message, _) in ofStyles.All)
        {
            var namesFile = place.Contains(name, StringComparison.Ordinal);
            warnings.Warn(namesFile ? place : $"{place} in {name}", message);
        }

        if (styles.Keyframes.Count > 0)
        {
            warnings.Mistake(
                name,
                "The CSS animations of an SVG file do not play. Put the SVG in the page itself."
            );
        }

        return styles;
    }

    private string PlaceOf(IElement element) =>
        $"<{element.LocalName}> at {name}:{_lines.GetValueOrDefault(element)}";

    private IElement Parse(ReadOnlyMemory<byte> bytes)
    {
        var (text, doubt) = SavedText.Decode(bytes.Span);
        if (doubt is not null)
        {
            warnings.Warn($"{name}:{doubt.Line}", doubt.Message);
        }

        // Illustrator declares entities in the doctype. With no resolver, nothing that a doctype points to is
        // fetched.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = MostCharactersFromEntities,
        };

        using var xml = XmlReader.Create(new StringReader(text), settings);
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "svg" || !IsSvg(xml))
        {
            throw new XmlException($"It starts with <{xml.Name}>, not <svg>.");
        }

        try
        {
            return _document.Body!.AppendElement(ReadElement(xml));
        }
        catch (DomException refusal)
        {
            // XML's reader lets a few names pass that the DOM reserves, such as <xmlns>.
            var place = (IXmlLineInfo)xml;
            var message = $"The name \"{xml.Name}\" is not allowed here.";
            throw new XmlException(message, refusal, place.LineNumber, place.LinePosition);
        }
    }

    private IElement ReadElement(XmlReader xml)
    {
        var line = ((IXmlLineInfo)xml).LineNumber;
        budget.Limits.CheckSoFar(Limit.ElementDepth, xml.Depth);
        budget.Limits.CheckSoFar(Limit.Elements, _lines.Count + 1);
        budget.Check();
        var element = _document.CreateElement(NamespaceNames.SvgUri, xml.LocalName);
        var hasContent = !xml.IsEmptyElement;
        _lines[element] = line;
        ReadAttributes(xml, element);
        xml.Read();
        while (hasContent && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element && IsSvg(xml))
            {
                element.AppendChild(ReadElement(xml));
                continue;
            }

            if (IsText(xml.NodeType))
            {
                element.AppendChild(_document.CreateTextNode(xml.Value));
            }

            // This also passes over comments, and the elements that an editor keeps in its own namespace.
            xml.Skip();
        }

        if (hasContent)
        {
            xml.Read();
        }

        return element;
    }

    private static void ReadAttributes(XmlReader xml, IElement element)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.NamespaceURI is "" || xml.Name is "xml:space")
            {
                element.SetAttribute(xml.Name, xml.Value);
            }
            else if (xml.NamespaceURI == NamespaceNames.XLinkUri && xml.LocalName == "href")
            {
                element.SetAttribute("xlink:href", xml.Value);
            }
        }
    }
}
