using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using static FrameFarm.Html.Css.Controls.ControlParts;

namespace FrameFarm.Html.Css.Controls;

/// <summary>A checkbox or a radio button: a square in the middle of the control, with a mark inside.</summary>
internal static class Toggles
{
    /// <summary>Its size is automatic, so a flex or a grid container may stretch it.</summary>
    private const string Frame =
        "contain: size; contain-intrinsic-size: 13px; padding: 0 !important; border: none !important; "
        + "background: none !important";

    private const string Square = $"{Block} aspect-ratio: 1; box-sizing: border-box;";
    private const string Tick = "polygon(14% 56%, 26% 44%, 39% 58%, 74% 15%, 86% 25%, 41% 82%)";

    public static ControlLook Of(IElement input)
    {
        var isRound = TypeOf(input) == "radio";
        var (grey, accent) = FormStates.IsDisabled(input)
            ? (FaintBorderGrey, FaintBorderGrey)
            : (BorderGrey, "accentcolor");
        var (ofBox, ofMark) = (input.HasAttribute("checked"), isRound) switch
        {
            (false, _) => ($"border: 1px solid {grey}; background: #fff", "margin: -1px"),
            (true, true) => (
                $"border: 1px solid {accent}; background: #fff",
                $"margin: -1px; background: {accent}; clip-path: circle(30%)"
            ),
            (true, false) => ($"background: {accent}", $"background: #fff; clip-path: {Tick}"),
        };
        var radius = isRound ? "50%" : "2px";
        var box = $"{Square} max-height: 100%; margin-inline: auto; border-radius: {radius}; {ofBox}";

        // The mark's empty line puts the baseline at the foot of the square.
        var mark = $"{Square} {Content("")} font: 0/0 serif; align-content: end; {ofMark}";
        return new(Frame, box, mark) { HasWrapper = true };
    }
}
