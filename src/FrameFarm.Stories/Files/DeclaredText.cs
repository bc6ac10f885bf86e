using FrameFarm.Html.Files;

namespace FrameFarm.Stories.Files;

/// <summary>Reads text as a story's files are read, for a host that knows nothing of HTML.</summary>
internal static class DeclaredText
{
    /// <param name="charset">What its sender says it is in.</param>
    public static (string Text, bool IsInDoubt) Decode(ReadOnlySpan<byte> bytes, string? charset = null)
    {
        var (text, doubt) = SavedText.Decode(bytes, charset);
        return (text, doubt is not null);
    }
}
