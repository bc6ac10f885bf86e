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
    private const string Line =
        "display: block; width: 0; min-width: 100%; white-space: pre; overflow-x: clip;";

    /// <summary>
    /// The author's pseudo-elements that style <see cref="Before"/> and <see cref="After"/>.
    /// </summary>
    public (string Before, string After) Selectors { get; private init; } = ("-", "-");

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
        var frame = isNative ? NativeFrame(element.HasAttribute("disabled") ? "#7676764d" : "#767676") : "";
        return (element.LocalName == "input" ? TypeOf(element) : element.LocalName) switch
        {
            "checkbox" or "radio" when !hasAppearance => new("") { Selectors = ("before", "after") },
            "checkbox" or "radio" => Toggle(
                isRound: TypeOf(element) == "radio",
                element.HasAttribute("checked")
            ),
            "button" when element.LocalName == "button" => new(frame) { Selectors = ("before", "after") },
            "button" or "submit" or "reset" => new(
                frame,
                After: Content(element.GetAttribute("value") ?? Label(element)) + "white-space: pre"
            ),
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

    private static double? Number(IElement element, string attribute) =>
        double.TryParse(element.GetAttribute(attribute), CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private static string Count(IElement element, string attribute, int fallback) =>
        Tokens.Format(Number(element, attribute) is >= 1 and var count ? Math.Floor(count) : fallback);

    /// <summary>
    /// A space of no width keeps the line, and so the baseline, of a control that is empty.
    /// </summary>
    private static string Content(string text) =>
        $"content: {Tokens.Quote(text.Length > 0 ? text : "\u200B")};";

    private static ControlLook WithPlaceholder(ControlLook look, IElement element) =>
        look with
        {
            After = $"{look.After} {Content(element.GetAttribute("placeholder") ?? "")} color: #757575",
            Selectors = ("-", "placeholder"),
        };

    private static ControlLook TextField(IElement input, string frame)
    {
        var value = (input.GetAttribute("value") ?? "").ReplaceLineEndings("");
        var width = $"round(up, ({Count(input, "size", 20)} - 1) * 1_average + 1_widest, 1px)";
        var shown = TypeOf(input) == "password" ? new string('•', value.Length) : value;
        var look = new ControlLook(frame, $"{Block} width: {width}; max-width: 100%", Line + Content(shown));
        return value.Length > 0 ? look : WithPlaceholder(look, input);
    }

    private static ControlLook TextArea(IElement area)
    {
        var look = new ControlLook(
            $"width: round(up, {Count(area, "cols", 20)} * 1_average + 15px, 1px); "
                + $"height: calc({Count(area, "rows", 2)} * 1lh)"
        );
        return area.TextContent.Length > 0 ? look : WithPlaceholder(look, area);
    }

    /// <summary>All the options, unseen and of no height, make it as wide as the widest.</summary>
    private static ControlLook Menu(IElement select, bool hasArrow, bool isNative)
    {
        const string arrow = """
            background: linear-gradient(45deg, #0000 28%, currentcolor 34% 66%, #0000 72%) right 8px center / 4px 6px no-repeat,
              linear-gradient(-45deg, #0000 28%, currentcolor 34% 66%, #0000 72%) right 4px center / 4px 6px no-repeat
            """;
        var options = select.QuerySelectorAll("option").ToList();
        var chosen = options.FindLast(option => option.HasAttribute("selected"))
            ?? options.Find(option => !option.HasAttribute("disabled"));
        var part = $"display: block; white-space: pre; padding: {(hasArrow ? "1px 16px 1px 4px" : "0")};";
        var all = Content(string.Join('\n', options.Select(Text)));
        return new(
            (isNative ? "background: field;" : "") + (hasArrow ? "line-height: normal !important" : ""),
            $"{part} {all} height: 0; padding-block: 0; visibility: hidden",
            $"{part} {Content(Text(chosen))} overflow-x: clip; {(hasArrow ? arrow : "")}"
        );

        static string Text(IElement? option) =>
            option?.GetAttribute("label")
            ?? string.Join(
                ' ',
                (option?.TextContent ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            );
    }

    private static ControlLook Toggle(bool isRound, bool isChecked)
    {
        var box =
            $"{Block} height: 100%; box-sizing: border-box; border-radius: {(isRound ? "50%" : "2px")};";

        // The mark's empty line puts the baseline at the foot of the box.
        var mark = $"{Block} {Content("")} font: 0/0 serif; position: relative; top: -100%; height: 100%;";
        const string host =
            "width: 13px; height: 13px; padding: 0 !important; border: none !important; background: none !important; "
            + "align-content: start";
        return (isRound, isChecked) switch
        {
            (_, false) => new(host, $"{box} border: 1px solid #767676; background: #fff", mark),
            (true, _) => new(
                host,
                $"{box} border: 1px solid accentcolor; background: #fff",
                $"{mark} background: accentcolor; clip-path: circle(30%)"
            ),
            _ => new(
                host,
                $"{box} background: accentcolor",
                $"{mark} background: #fff; clip-path: polygon(14% 56%, 26% 44%, 39% 58%, 74% 15%, 86% 25%, 41% 82%)"
            ),
        };
    }

    private static ControlLook Gauge(IElement gauge, bool isNative)
    {
        var isMeter = gauge.LocalName == "meter";
        var min = isMeter ? Number(gauge, "min") ?? 0 : 0;
        var max = Number(gauge, "max") is { } written && written > min ? written : min + 1;
        var value = Math.Clamp(Number(gauge, "value") ?? 0, min, max);
        var bar = $"{Block} position: relative;";
        var share = $"{Tokens.Format(100 * (value - min) / (max - min))}%";
        var color =
            isMeter ? MeterColor(gauge, min, max, value)
            : isNative ? "accentcolor"
            : "green";
        const string pill =
            "height: 50%; border-radius: 40px; box-sizing: border-box; border: 1px solid #7676764d;";
        var fill = isMeter
            ? $"border-color: transparent; background: padding-box {color}"
            : $"background: {color}";
        var look = isNative
            ? new ControlLook(
                "",
                $"{bar} top: 25%; {pill} background: #efefef",
                $"{bar} top: -25%; {pill} {fill}; clip-path: xywh(0 0 {share} 100%)"
            )
            : new ControlLook(
                "",
                $"{Block} height: 100%; background: gray",
                $"{bar} top: -100%; width: {share}; height: 100%; background: {color}"
            );
        return isNative || isMeter
            ? look
            : look with
            {
                Selectors = ("-webkit-progress-bar", "-webkit-progress-value"),
            };
    }

    /// <summary>By how many of its three regions lie between the value and the optimum.</summary>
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

        int Region(double number) =>
            number < low ? 0
            : number > high ? 2
            : 1;
    }
}
