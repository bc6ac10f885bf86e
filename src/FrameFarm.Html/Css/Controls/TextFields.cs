using AngleSharp.Dom;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>The controls that show text which a user could type over, and buttons that are inputs.</summary>
internal static class TextFields
{
    private const string Line = "display: block; white-space: pre; overflow-x: clip;";

    /// <summary>For a line that fills the control and has no say in its width.</summary>
    private const string Filling = "width: 0; min-width: 100%;";

    /// <summary>The two slanted strokes in the corner by which a text area is resized.</summary>
    private const string Grip =
        $"{Block} position: absolute; inset-inline-end: 1px; bottom: 1px; width: 7px; height: 7px; "
        + "background: linear-gradient(135deg, #0000 45%, #0009 0 55%, #0000 0 73%, #0009 0 83%, #0000 0)";

    // HTML's defaults for the attributes size and cols, and for rows.
    private const int DefaultColumns = 20;
    private const int DefaultRows = 2;

    public static ControlLook InputButton(IElement input, string frame)
    {
        var label = input.GetAttribute("value") ?? Label(input);
        return new(frame, After: Content(label) + "white-space: pre");
    }

    public static ControlLook TextField(IElement input, string frame, Restyling styling)
    {
        var value = (input.GetAttribute("value") ?? "").ReplaceLineEndings("");

        // HTML's rule for "converting a character width to pixels". See Units for the two units.
        var width = $"round(up, ({Count(input, "size", DefaultColumns)} - 1) * 1_average + 1_widest, 1px)";
        var shown = TypeOf(input) == "password" ? new string('•', value.Length) : value;

        // In a field of a given height, Chromium centres the text by its font alone.
        var text = Line + Content(shown) + (styling.HasHeight ? "line-height: normal;" : "");
        var look = styling.FitsContent
            ? new ControlLook(frame, After: text)
            : new ControlLook(frame, $"{Block} width: {width}; max-width: 100%", text + Filling);
        return value.Length > 0 ? look : WithPlaceholder(look, input);
    }

    public static ControlLook TextArea(IElement area, Restyling styling)
    {
        // The 15 pixels are the room that Chromium keeps for a scroll bar.
        var width = $"round(up, {Count(area, "cols", DefaultColumns)} * 1_average + 15px, 1px)";
        var height = $"calc({Count(area, "rows", DefaultRows)} * 1lh)";
        var size = styling.FitsContent ? "" : $"contain: size; contain-intrinsic-size: {width} {height};";
        var look = styling.IsResizable
            ? new ControlLook($"{size} position: relative", Grip)
            : new ControlLook(size);
        return area.TextContent.Length > 0 ? look : WithPlaceholder(look, area);
    }

    private static ControlLook WithPlaceholder(ControlLook look, IElement element) =>
        look with
        {
            After = $"{look.After} {Content(element.GetAttribute("placeholder") ?? "")} color: #757575",
            Selectors = (NoSelector, "placeholder"),
        };

    private static string Label(IElement input) =>
        TypeOf(input) switch
        {
            "submit" => "Submit",
            "reset" => "Reset",
            _ => "",
        };
}
