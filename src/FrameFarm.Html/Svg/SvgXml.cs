using System.Xml;
using AngleSharp.Dom;
using AngleSharp.Text;
using FrameFarm.Limits;

namespace FrameFarm.Html.Svg;

/// <summary>Reads the XML of an SVG file into elements of a document.</summary>
internal sealed class SvgXml(IDocument document, Budget budget)
{
    /// <summary>Entities that each hold the next ten times would otherwise fill the memory.</summary>
    private const int MostCharactersFromEntities = 10_000_000;

    private readonly Dictionary<IElement, int> _lines = [];

    public int LineOf(IElement element) => _lines.GetValueOrDefault(element);

    /// <summary>The <c>svg</c> element, which is not yet in the document.</summary>
    /// <exception cref="XmlException">The file is not a well-formed SVG.</exception>
    public IElement Parse(string text)
    {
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
            return ReadElement(xml, isForeign: false);
        }
        catch (DomException refusal)
        {
            // XML's reader lets a few names pass that the DOM reserves, such as <xmlns>.
            var place = (IXmlLineInfo)xml;
            var message = $"The name \"{xml.Name}\" is not allowed here.";
            throw new XmlException(message, refusal, place.LineNumber, place.LinePosition);
        }
    }

    private static bool IsSvg(XmlReader xml) =>
        xml.NamespaceURI == NamespaceNames.SvgUri || xml.NamespaceURI.Length == 0;

    private static bool IsForeign(XmlReader xml) =>
        xml.NamespaceURI == NamespaceNames.HtmlUri || xml.NamespaceURI == NamespaceNames.MathMlUri;

    private static bool IsText(XmlNodeType type) =>
        type
            is XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace;

    /// <param name="isForeign">It is inside a <c>foreignObject</c>, where HTML and MathML count too.</param>
    private IElement ReadElement(XmlReader xml, bool isForeign)
    {
        var line = ((IXmlLineInfo)xml).LineNumber;
        budget.Limits.CheckSoFar(Limit.ElementDepth, xml.Depth);
        budget.Limits.CheckSoFar(Limit.Elements, _lines.Count + 1);
        budget.Check();
        var element = document.CreateElement(
            IsSvg(xml) ? NamespaceNames.SvgUri : xml.NamespaceURI,
            xml.LocalName
        );
        var hasContent = !xml.IsEmptyElement;
        _lines[element] = line;
        if (line <= ushort.MaxValue)
        {
            ((Element)element).SourceReference = new Line(new TextPosition((ushort)line, 1, 0));
        }

        isForeign |= xml.LocalName == "foreignObject";
        ReadAttributes(xml, element);
        xml.Read();
        while (hasContent && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element && (IsSvg(xml) || (isForeign && IsForeign(xml))))
            {
                element.AppendChild(ReadElement(xml, isForeign));
                continue;
            }

            if (IsText(xml.NodeType))
            {
                element.AppendChild(document.CreateTextNode(xml.Value));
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
                element.SetAttribute(NamespaceNames.XLinkUri, "xlink:href", xml.Value);
            }
        }
    }

    private sealed record Line(TextPosition Position) : ISourceReference;
}
