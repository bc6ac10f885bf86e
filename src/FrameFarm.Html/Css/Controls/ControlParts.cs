using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Css.Controls;

/// <summary>The pieces of CSS, and the readers of attributes, that several controls share.</summary>
internal static class ControlParts
{
    public const string Block = "content: ''; display: block;";

    /// <summary>A name that no pseudo-element has, for a part that the author cannot style.</summary>
    public const string NoSelector = "-";

    public const string BorderGrey = "#767676";
    public const string FaintBorderGrey = "#7676764d";

    /// <summary>One pixel thick, though it takes the room of the default border.</summary>
    public static string NativeFrame(IElement control) =>
        "border-color: transparent; border-radius: 2px; outline-offset: -1px !important; "
        + $"outline: 1px solid {(FormStates.IsDisabled(control) ? FaintBorderGrey : BorderGrey)} !important;";

    public static string TypeOf(IElement input) => input.GetAttribute("type")?.ToLowerInvariant() ?? "text";

    public static double? Number(IElement element, string attribute)
    {
        var text = element.GetAttribute(attribute);
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    public static string Count(IElement element, string attribute, int fallback)
    {
        var count = Number(element, attribute) ?? 0;
        return Tokens.Format(count >= 1 ? Math.Floor(count) : fallback);
    }

    /// <summary>
    /// A space of no width keeps the line, and so the baseline, of a control that is empty.
    /// </summary>
    public static string Content(string text) =>
        $"content: {Tokens.Quote(text.Length > 0 ? text : "\u200B")};";
}
