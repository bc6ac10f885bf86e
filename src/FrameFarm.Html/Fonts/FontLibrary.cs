using FrameFarm.Html.Style;

#pragma warning disable CS9113, CA1822 // Signatures only, until the text engine fills them in.
namespace FrameFarm.Html.Fonts;

/// <summary>The fonts of one page.</summary>
internal sealed class FontLibrary(IFontSource source, Resources resources, Warnings warnings) : IDisposable
{
    /// <summary>Takes the page's <c>@font-face</c> rules, in place of any that it had.</summary>
    public void SetFaces(IReadOnlyList<FontFaceRule> faces)
    {
    }

    /// <summary>The first available font, whose metrics set the line's height and the <c>ex</c> and <c>ch</c> units.</summary>
    public Font Primary(FontStyle style) => throw new NotImplementedException();

    public void Dispose()
    {
    }
}
