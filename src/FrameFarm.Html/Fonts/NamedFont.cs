using FrameFarm.Html.Style;

namespace FrameFarm.Html.Fonts;

/// <summary>
/// A font that a style's families name. Its file is not read until some text falls in its
/// <c>unicode-range</c>.
/// </summary>
internal sealed class NamedFont(string family, Func<Font?> load, FontFaceRule? rule = null)
{
    private readonly Lazy<Font?> _font = new(load, LazyThreadSafetyMode.None);

    public string Family { get; } = family;

    public bool IsWebFont => rule is not null;

    /// <summary>Null if there is no such font, or it cannot be read.</summary>
    public Font? Font => _font.Value;

    /// <summary>
    /// Whether the character is in its <c>unicode-range</c>. Without one, every character is.
    /// </summary>
    public bool Covers(int character)
    {
        var ranges = rule?.UnicodeRanges ?? default;
        foreach (var (first, last) in ranges)
        {
            if (character >= first && character <= last)
            {
                return true;
            }
        }

        return ranges.IsEmpty;
    }

    public bool CoversAny(ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (Covers(rune.Value))
            {
                return true;
            }
        }

        return false;
    }
}
