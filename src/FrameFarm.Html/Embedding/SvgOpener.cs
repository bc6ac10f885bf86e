using FrameFarm.Html.Documents;
using FrameFarm.Html.Files;
using FrameFarm.Html.Fonts;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;
using FrameFarm.Html.Svg;
using FrameFarm.Html.Text;
using FrameFarm.Limits;

namespace FrameFarm.Html.Embedding;

/// <summary>Opens the SVG files of one page, and holds what they share with it.</summary>
internal sealed class SvgOpener(FontLibrary fonts, IFontSource fontSource, Warnings warnings, Budget budget)
    : ISvgOpener,
        IDisposable
{
    private readonly List<SvgImage> _opened = [];

    public FontLibrary Fonts => fonts;

    public IFontSource FontSource => fontSource;

    public Warnings Warnings => warnings;

    public Budget Budget => budget;

    public Picture Open(string name, ReadOnlyMemory<byte> bytes, Func<UrlImage, Picture?> loadEmbedded)
    {
        var (text, doubt) = SavedText.Decode(bytes.Span);
        if (doubt is not null)
        {
            warnings.Warn($"{name}:{doubt.Line}", doubt.Message);
        }

        var image = new SvgImage(text, window => new SvgDocument(name, text, window, loadEmbedded, this));
        if (image.IsNeededToDraw)
        {
            _opened.Add(image);
        }
        else
        {
            image.Dispose();
        }

        return image.First;
    }

    public void Dispose() => _opened.ForEach(image => image.Dispose());
}
