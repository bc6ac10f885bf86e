using AngleSharp.Dom;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>A <c>select</c>, as a closed menu or as a list box.</summary>
internal static class Menus
{
    private const int DefaultRows = 4;

    /// <summary>It lies by the border, whatever the padding, and is two slanted strokes side by side.</summary>
    private const string Arrow =
        $"{Block} position: absolute; inset-inline-end: 4px; top: 50%; margin-top: -3px; width: 8px; height: 6px; "
        + $"background: linear-gradient(45deg, {Stroke}) left / 4px 6px no-repeat, "
        + $"linear-gradient(-45deg, {Stroke}) right / 4px 6px no-repeat";

    private const string Stroke = "#0000 28%, currentcolor 34% 66%, #0000 72%";

    /// <summary>The default style sheet has the same test, for showing the options.</summary>
    public static bool IsListBox(IElement select) =>
        select.HasAttribute("multiple") || select.GetAttribute("size") is not (null or "" or "0" or "1");

    /// <summary>The options lie in a part that is as tall as the rows that show.</summary>
    public static ControlLook ListBox(IElement select) =>
        new(
            "background: field; overflow: hidden; align-content: start; vertical-align: text-bottom; "
                + "line-height: normal !important",
            "content: ''; display: flow-root; "
                + $"height: calc({Count(select, "size", DefaultRows)} * (max(1.2em, 1lh) + 1px))"
        );

    /// <summary>All the options, cut off under the chosen one, make it as wide as the widest.</summary>
    public static ControlLook Menu(IElement select, Restyling styling)
    {
        var options = styling.FitsContent ? [] : select.QuerySelectorAll("option").ToList();
        var lines = $"{OptionLabel(Chosen(select))}\n\n{string.Join('\n', options.Select(OptionLabel))}";

        // A grid stands on its first line, where a block would stand on its last.
        var label =
            $"{Content(lines)} display: grid; white-space: pre; height: 1lh; "
            + "overflow-x: clip; clip-path: inset(-0.5lh 0);";
        if (!styling.HasAppearance)
        {
            return new("", label);
        }

        var background = styling.IsNative ? "background: field;" : "";
        return new(
            $"{background} position: relative; line-height: normal !important",
            $"{label} padding-block: 1px; padding-inline: 4px 16px",
            Arrow
        );
    }

    public static IElement? Chosen(IElement select)
    {
        var options = select.QuerySelectorAll("option");
        return options.LastOrDefault(option => option.HasAttribute("selected"))
            ?? options.FirstOrDefault(option => !option.HasAttribute("disabled"));
    }

    /// <summary>Its label, or else its text with the white space collapsed.</summary>
    private static string OptionLabel(IElement? option)
    {
        if (option is null)
        {
            return "";
        }

        var words = option.TextContent.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return option.GetAttribute("label") ?? string.Join(' ', words);
    }
}
