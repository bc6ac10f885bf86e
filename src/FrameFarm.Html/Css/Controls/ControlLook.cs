using System.Globalization;
using AngleSharp.Dom;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Controls;

/// <summary>
/// A form control at rest, in Chromium's light theme, written as CSS for the element and for two parts inside
/// it. The parts take the places of <c>::before</c> and <c>::after</c>, which a control does not have.
/// </summary>
internal sealed record ControlLook(string Host, string Before = "", string After = "")
{
    private const string Block = "content: ''; display: block;";

    /// <summary>One line of text that fills the control and has no say in its width.</summary>
    private const string Line =
        "display: block; width: 0; min-width: 100%; white-space: pre; overflow-x: clip;";

    /// <summary>A name that no pseudo-element has, for a part that the author cannot style.</summary>
    private const string NoSelector = "-";

    private const string BorderGrey = "#767676";
    private const string FaintBorderGrey = "#7676764d";

    // HTML's defaults for the attributes size and cols, and for rows.
    private const int DefaultColumns = 20;
    private const int DefaultRows = 2;

    /// <summary>
    /// The author's pseudo-elements that style <see cref="Before"/> and <see cref="After"/>.
    /// </summary>
    public (string Before, string After) Selectors { get; private init; } = (NoSelector, NoSelector);

    public static bool IsControl(IElement element) =>
        element.LocalName is "input" or "button" or "select" or "textarea" or "progress" or "meter";

    public static bool IsUnsupported(IElement element) =>
        element.LocalName switch
        {
            "input" => NamePatterns.Match(
                "range color file image date datetime-local month week time",
                TypeOf(element)
            ),
            "select" => element.HasAttribute("multiple") || Number(element, "size") > 1,
            _ => false,
        };

    /// <param name="hasAppearance"><c>appearance</c> is not <c>none</c>.</param>
    /// <param name="isRestyled">The author has given it a border or a background.</param>
    public static ControlLook Of(IElement element, bool hasAppearance, bool isRestyled)
    {
        var isNative = hasAppearance && !isRestyled;
        var frameColor = element.HasAttribute("disabled") ? FaintBorderGrey : BorderGrey;
        var frame = isNative ? NativeFrame(frameColor) : "";
        var kind = element.LocalName == "input" ? TypeOf(element) : element.LocalName;
        return kind switch
        {
            "checkbox" or "radio" when !hasAppearance => new("") { Selectors = ("before", "after") },
            "checkbox" or "radio" => Toggle(isRound: kind == "radio", element.HasAttribute("checked")),
            "button" when element.LocalName == "button" => new(frame) { Selectors = ("before", "after") },
            "button" or "submit" or "reset" => InputButton(element, frame),
            "progress" or "meter" => Gauge(element, isNative),
            "select" => Menu(element, hasAppearance, isNative),
            "textarea" => TextArea(element),
            _ => TextField(element, frame),
        };
    }

    /// <summary>One pixel thick, though it takes the room of the default border.</summary>
    private static string NativeFrame(string color) =>
        $"border-color: transparent; border-radius: 2px; outline: 1px solid {color} !important; "
        + "outline-offset: -1px !important;";

    private static string TypeOf(IElement input) => input.GetAttribute("type")?.ToLowerInvariant() ?? "text";

    private static string Label(IElement input) =>
        TypeOf(input) switch
        {
            "submit" => "Submit",
            "reset" => "Reset",
            _ => "",
        };

    private static double? Number(IElement element, string attribute)
    {
        var text = element.GetAttribute(attribute);
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private static string Count(IElement element, string attribute, int fallback)
    {
        var count = Number(element, attribute) ?? 0;
        return Tokens.Format(count >= 1 ? Math.Floor(count) : fallback);
    }

    /// <summary>
    /// A space of no width keeps the line, and so the baseline, of a control that is empty.
    /// </summary>
    private static string Content(string text) =>
        $"content: {Tokens.Quote(text.Length > 0 ? text : "\u200B")};";

    private static ControlLook WithPlaceholder(ControlLook look, IElement element) =>
        look with
        {
            After = $"{look.After} {Content(element.GetAttribute("placeholder") ?? "")} color: #757575",
            Selectors = (NoSelector, "placeholder"),
        };

    private static ControlLook InputButton(IElement input, string frame)
    {
        var label = input.GetAttribute("value") ?? Label(input);
        return new(frame, After: Content(label) + "white-space: pre");
    }

    private static ControlLook TextField(IElement input, string frame)
    {
        var value = (input.GetAttribute("value") ?? "").ReplaceLineEndings("");

        // HTML's rule for "converting a character width to pixels". See Units for the two units.
        var width = $"round(up, ({Count(input, "size", DefaultColumns)} - 1) * 1_average + 1_widest, 1px)";
        var shown = TypeOf(input) == "password" ? new string('•', value.Length) : value;
        var look = new ControlLook(frame, $"{Block} width: {width}; max-width: 100%", Line + Content(shown));
        return value.Length > 0 ? look : WithPlaceholder(look, input);
    }

    private static ControlLook TextArea(IElement area)
    {
        // The 15 pixels are the room that Chromium keeps for a scroll bar.
        var width = $"round(up, {Count(area, "cols", DefaultColumns)} * 1_average + 15px, 1px)";
        var height = $"calc({Count(area, "rows", DefaultRows)} * 1lh)";
        var look = new ControlLook($"width: {width}; height: {height}");
        return area.TextContent.Length > 0 ? look : WithPlaceholder(look, area);
    }

    /// <summary>All the options, unseen and of no height, make it as wide as the widest.</summary>
    private static ControlLook Menu(IElement select, bool hasArrow, bool isNative)
    {
        // The arrow is two slanted strokes, side by side.
        const string Stroke = "#0000 28%, currentcolor 34% 66%, #0000 72%";
        const string Arrow =
            $"background: linear-gradient(45deg, {Stroke}) right 8px center / 4px 6px no-repeat, "
            + $"linear-gradient(-45deg, {Stroke}) right 4px center / 4px 6px no-repeat";
        var options = select.QuerySelectorAll("option").ToList();
        var chosen = options.FindLast(option => option.HasAttribute("selected"))
            ?? options.Find(option => !option.HasAttribute("disabled"));
        var padding = hasArrow ? "1px 16px 1px 4px" : "0";
        var part = $"display: block; white-space: pre; padding: {padding};";
        var all = Content(string.Join('\n', options.Select(OptionLabel)));
        return new(
            Host: (isNative ? "background: field;" : "") + (hasArrow ? "line-height: normal !important" : ""),
            Before: $"{part} {all} height: 0; padding-block: 0; visibility: hidden",
            After: $"{part} {Content(OptionLabel(chosen))} overflow-x: clip; {(hasArrow ? Arrow : "")}"
        );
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

    /// <summary>A checkbox or a radio button: a box, and a mark that is laid over it.</summary>
    private static ControlLook Toggle(bool isRound, bool isChecked)
    {
        const string Frame =
            "width: 13px; height: 13px; padding: 0 !important; border: none !important; "
            + "background: none !important; align-content: start";
        const string Tick = "polygon(14% 56%, 26% 44%, 39% 58%, 74% 15%, 86% 25%, 41% 82%)";
        var radius = isRound ? "50%" : "2px";
        var box = $"{Block} height: 100%; box-sizing: border-box; border-radius: {radius};";

        // The mark's empty line puts the baseline at the foot of the box.
        var mark = $"{Block} {Content("")} font: 0/0 serif; position: relative; top: -100%; height: 100%;";
        if (!isChecked)
        {
            return new(Frame, $"{box} border: 1px solid {BorderGrey}; background: #fff", mark);
        }

        if (isRound)
        {
            var dot = $"{mark} background: accentcolor; clip-path: circle(30%)";
            return new(Frame, $"{box} border: 1px solid accentcolor; background: #fff", dot);
        }

        return new(Frame, $"{box} background: accentcolor", $"{mark} background: #fff; clip-path: {Tick}");
    }

    /// <summary>A progress bar or a meter: a track, and a bar that is laid over it.</summary>
    private static ControlLook Gauge(IElement gauge, bool isNative)
    {
        var isMeter = gauge.LocalName == "meter";
        var min = isMeter ? Number(gauge, "min") ?? 0 : 0;
        var max = Number(gauge, "max") is { } written && written > min ? written : min + 1;
        var value = Math.Clamp(Number(gauge, "value") ?? 0, min, max);
        var share = $"{Tokens.Format(100 * (value - min) / (max - min))}%";
        if (isMeter)
        {
            var color = MeterColor(gauge, min, max, value);
            return isNative
                ? RoundedGauge(share, $"border-color: transparent; background: padding-box {color}")
                : PlainGauge(share, color);
        }

        if (isNative)
        {
            return RoundedGauge(share, "background: accentcolor");
        }

        return PlainGauge(share, "green") with
        {
            Selectors = ("-webkit-progress-bar", "-webkit-progress-value"),
        };
    }

    private static ControlLook RoundedGauge(string share, string fill)
    {
        const string Pill =
            $"height: 50%; border-radius: 40px; box-sizing: border-box; border: 1px solid {FaintBorderGrey};";
        var track = $"{Block} position: relative; top: 25%; {Pill} background: #efefef";
        var bar = $"{Block} position: relative; top: -25%; {Pill} {fill}; clip-path: xywh(0 0 {share} 100%)";
        return new("", track, bar);
    }

    private static ControlLook PlainGauge(string share, string color)
    {
        var track = $"{Block} height: 100%; background: gray";
        var bar =
            $"{Block} position: relative; top: -100%; width: {share}; height: 100%; background: {color}";
        return new("", track, bar);
    }

    /// <summary>Green, amber or red, by how far the value's region is from the optimum's.</summary>
    private static string MeterColor(IElement meter, double min, double max, double value)
    {
        var low = Number(meter, "low") ?? min;
        var high = Number(meter, "high") ?? max;
        var optimum = Number(meter, "optimum") ?? (min + max) / 2;
        return Math.Abs(Region(value) - Region(optimum)) switch
        {
            0 => "#107c10",
            1 => "#ffb900",
            _ => "#d83b01",
        };

        int Region(double number)
        {
            if (number < low)
            {
                return 0;
            }

            return number > high ? 2 : 1;
        }
    }
}
