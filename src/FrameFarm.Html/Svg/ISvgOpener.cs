using System.Xml;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Svg;

/// <summary>Opens SVG files as images, which only the folders above this one can.</summary>
internal interface ISvgOpener
{
    /// <param name="loadEmbedded">Loads the data URL of an <c>image</c> element.</param>
    /// <exception cref="XmlException">The file is not a well-formed SVG.</exception>
    Picture Open(string name, ReadOnlyMemory<byte> bytes, Func<UrlImage, Picture?> loadEmbedded);
}
