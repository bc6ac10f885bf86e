using AngleSharp.Dom;

namespace FrameFarm.Html.Documents;

internal static class Places
{
    /// <summary>Names an element for a warning, as in <c>&lt;img id="logo"&gt; at line 3</c>.</summary>
    public static string Of(IElement element)
    {
        if (ElementOrigin.Of(element) is { } origin)
        {
            return origin.Start.Name($"<{element.LocalName}{Label(element)}>");
        }

        var line = element.SourceReference is { } written ? $" at line {written.Position.Line}" : "";
        return $"<{element.LocalName}{Label(element)}>{line}";
    }

    private static string Label(IElement element) =>
        element switch
        {
            { Id: { Length: > 0 } id } => $" id=\"{id}\"",
            { ClassName: { Length: > 0 } classes } => $" class=\"{classes}\"",
            _ => "",
        };
}
