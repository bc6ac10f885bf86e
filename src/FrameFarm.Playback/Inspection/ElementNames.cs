using System.Text;
using AngleSharp.Dom;

namespace FrameFarm.Playback.Inspection;

/// <summary>What a person knows an element by.</summary>
internal static class ElementNames
{
    private const int LongestText = 48;

    /// <summary>Enough for any label, and it spares a large box the walk through all that it holds.</summary>
    private const int MostNodes = 200;

    /// <summary>A selector that can be read. Several elements may have the same.</summary>
    public static string SelectorOf(IElement element)
    {
        if (!string.IsNullOrEmpty(element.Id))
        {
            return $"#{element.Id}";
        }

        // The box round a scene is none that its author wrote.
        var first = element.ClassList.Length > 0 ? element.ClassList[0] : null;
        return first switch
        {
            null => element.LocalName,
            "ff-scene" or "ff-nested" => "Scene",
            "ff-stage" => "Stage",
            _ => $"{element.LocalName}.{first}",
        };
    }

    /// <summary>The start of its text, or else what it says of its picture. It may be empty.</summary>
    public static string TextOf(IElement element)
    {
        var pieces = element.Descendants().Take(MostNodes).Select(PieceOf);
        var text = Collapsed(string.Concat(pieces));
        if (text.Length == 0)
        {
            var source = element.GetAttribute("src") ?? "";
            var file = source.StartsWith("data:", StringComparison.OrdinalIgnoreCase) ? "" : source;
            text = element.GetAttribute("alt") is { Length: > 0 } alt ? alt : file;
        }

        var start = text.EnumerateRunes().Take(LongestText + 1).ToList();
        return start.Count > LongestText ? $"{string.Concat<Rune>(start[..LongestText])}…" : text;
    }

    public static string Collapsed(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string PieceOf(INode node) =>
        node switch
        {
            IText { ParentElement.LocalName: not ("style" or "script") } text => text.Data,
            IElement { LocalName: "br" or "p" or "div" or "li" or "td" or "h1" or "h2" or "h3" } => " ",
            _ => "",
        };
}
