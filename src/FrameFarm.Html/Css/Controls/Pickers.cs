using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>
/// The inputs that open a chooser: files, colours, dates and times. Their words are those of American English.
/// </summary>
internal static class Pickers
{
    private const string FileButton = "file-selector-button";

    private const string Calendar =
        "<path d='M3 4.5h18v17.5h-18zM6 1v4M18 1v4'/><path d='M3 6.5h18' stroke-width='3'/>";
    private const string Clock =
        "<circle cx='12' cy='12' r='9.2'/><path d='M11.8 7v5.6l4.8 2.9' stroke-width='1.5'/>";

    public static ControlLook File(IElement input, Func<string?, Restyling> stylingOf)
    {
        var label = Content(input.HasAttribute("multiple") ? "Choose Files" : "Choose File");
        var button =
            $"{label} display: inline-block; box-sizing: border-box; margin-inline-end: 4px; padding: 1px 6px; "
            + "border: 2px outset buttonborder; background-color: buttonface; font: 1em Arial; "
            + (FormStates.IsDisabled(input) ? "color: #1010104d;" : "color: buttontext;")
            + (stylingOf(FileButton).IsNative ? NativeFrame(input) : "");

        // Chromium leaves room for a name of 34 characters.
        const string Host =
            "contain: inline-size; contain-intrinsic-width: round(up, 34ch, 1px); white-space: pre; "
            + "overflow: clip !important; text-overflow: ellipsis; align-content: start";
        return new(Host, button, Content("No file chosen")) { Selectors = (FileButton, NoSelector) };
    }

    /// <summary>A swatch, inside a wrapper that spaces it.</summary>
    public static ControlLook Color(IElement input, string frame)
    {
        var value = input.GetAttribute("value");
        var color =
            value is ['#', .. { Length: 6 } digits] && digits.All(char.IsAsciiHexDigit) ? value : "#000";
        return new(
            frame,
            "content: ''; display: flex; box-sizing: border-box; height: 100%; padding: 4px 2px",
            $"{Block} flex: 1; border: 1px solid #777; background-color: {color} !important"
        )
        {
            Selectors = ("-webkit-color-swatch-wrapper", "-webkit-color-swatch"),
        };
    }

    /// <summary>Its fields, with an icon at the end. Unseen text above them gives it its width.</summary>
    public static ControlLook Moment(IElement input, string frame, Func<string?, Restyling> stylingOf)
    {
        // Each field has a pixel of padding on both sides. Plain spaces stand for that, and thin ones for spaces.
        const string Date = "' 'MM' / 'dd' / 'yyyy' '";
        const string Time = "' 'hh' : 'mm' \u2009 'tt' '";
        var type = TypeOf(input);
        var (format, blank) = type switch
        {
            "date" => (Date, " mm / dd / yyyy "),
            "time" => (Time, " -- : -- \u2009 -- "),
            _ => ($"{Date}',\u2009'{Time}", " mm / dd / yyyy ,\u2009 -- : -- \u2009 -- "),
        };
        var text = MomentOf(input)?.ToString(format, CultureInfo.InvariantCulture) ?? blank;
        var widest = blank.Replace('y', '0').Replace("-- : --", "00 : 00").Replace("--", "AM");
        var (icon, size, rim, room) =
            type == "time" ? (Clock, "1.05em", 3, "1.05em + 15px") : (Calendar, "1em", 2, "2em + 7px");

        // Authors set the fields' padding only to take it away.
        var padding = stylingOf("-webkit-datetime-edit-day-field").HasPadding ? 0 : 1;
        var line =
            $"white-space: pre; word-spacing: calc({padding}px - 1_space); padding-right: calc({room});";
        var picture =
            "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' "
            + $"stroke='black' stroke-width='2' stroke-linejoin='round'>{icon}</svg>";
        var button = FormStates.IsWritable(input)
            ? $"background: url(\"{picture}\") right {rim}px center / {size} {size} no-repeat"
            : "";
        return new(
            frame,
            $"{Content(widest)} {line} display: block; height: 0; visibility: hidden",
            $"{Content(text)} {line} display: block !important; overflow-x: clip; align-content: center; "
                + $"box-sizing: border-box; padding-block: 1px; min-height: calc({size} + {2 * rim}px); "
                + button
        )
        {
            Selectors = (NoSelector, "-webkit-datetime-edit"),
        };
    }

    private static DateTime? MomentOf(IElement input)
    {
        string[] formats = TypeOf(input) switch
        {
            "date" => ["yyyy-MM-dd"],
            "time" => ["HH:mm", "HH:mm:ss"],
            _ => ["yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd HH:mm", "yyyy-MM-dd'T'HH:mm:ss"],
        };
        var isRead = DateTime.TryParseExact(
            input.GetAttribute("value"),
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.NoCurrentDateDefault,
            out var moment
        );
        return isRead ? moment : null;
    }
}
