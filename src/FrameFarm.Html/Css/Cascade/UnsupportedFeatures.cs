using AngleSharp.Dom;
using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Controls;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// Warns of what a displayed element asks for and will not get. Rules that match nothing cause no warnings.
/// </summary>
internal sealed class UnsupportedFeatures(DocumentSheets sheets, Warnings warnings)
{
    /// <summary>Elements that a browser draws in ways that CSS does not describe.</summary>
    public const string Elements = "marquee math frameset";

    private readonly HashSet<CssProblem> _reported = [];

    /// <summary>Scripts are never displayed, so <see cref="Check"/> does not meet them.</summary>
    public static void WarnOfScripts(IDocument document, Warnings warnings)
    {
        foreach (var element in PageScripts.In(document))
        {
            var loss = element.Matches(PageScripts.LottiePlayers)
                ? "A Lottie animation is not shown"
                : "Scripts and shadow roots have no effect";
            warnings.Mistake(
                Places.Of(element),
                $"{loss} unless the page is run. If you trust its code, add --trusted."
            );
        }
    }

    public void Report(IEnumerable<CssProblem> problems)
    {
        foreach (var problem in problems.Where(_reported.Add))
        {
            warnings.Add(
                new PageWarning($"{problem.Place}", problem.Message) { IsMistake = problem.IsMistake }
            );
        }
    }

    public void Warn(ElementState state, string message) => warnings.Warn(Places.Of(state.Element), message);

    /// <param name="computer">Has just computed this element.</param>
    public void Check(ElementState state, StyleComputer computer)
    {
        if (!GeneratedContent.IsDisplayed(state))
        {
            return;
        }

        foreach (var matched in state.Applied)
        {
            ReportAny(matched.Block.Problems);
        }

        ReportAny(state.Inline?.Block.Problems);
        ReportAny(computer.Problems);
        CheckValues(state, computer);
        if (!state.IsChecked && state.Node.Pseudo == PseudoElement.None && IsUnsupported(state.Element))
        {
            Warn(state, "This kind of element is not supported, and is drawn as a plain box with its text.");
        }

        state.IsChecked = true;
    }

    /// <summary>A sound is displayed only if it has controls, which are not drawn.</summary>
    private static bool IsUnsupported(IElement element) =>
        NamePatterns.Match(Elements, element.LocalName)
        || element.LocalName == "audio"
        || ControlLook.IsUnsupported(element);

    /// <summary>
    /// Allocates nothing where there is no problem, which is so for most elements in most frames.
    /// </summary>
    private void ReportAny(List<CssProblem>? problems)
    {
        if (problems?.Count > 0)
        {
            Report(problems);
        }
    }

    private void CheckValues(ElementState state, StyleComputer computer)
    {
        foreach (var name in state.Values.Get<ValueList<object>>(AnimationProperties.Name))
        {
            if (sheets.Rules.Keyframes.TryGetValue((string)name, out var keyframes))
            {
                keyframes.ForEach(keyframe => ReportAny(keyframe.Block.Problems));
            }
        }

        if (state.IsSvg && state.Axes.Mode != WritingMode.Horizontal)
        {
            ReportAt(
                computer.WinnerOf(TextProperties.WritingMode),
                "Vertical text in SVG is set horizontally. Rotate it with a transform."
            );
        }

        if (BoxProperties.IsLegacyFlex(state.Values))
        {
            ReportAt(
                computer.WinnerOf(BoxProperties.Display),
                "A horizontal -webkit-box is laid out as display: flex, without its -webkit-box-* properties."
            );
        }
    }

    /// <param name="cause">Null where the value is inherited, and was warned of further up.</param>
    private void ReportAt(Declaration? cause, string message)
    {
        if (cause is not null)
        {
            Report([new CssProblem(cause.Place, message)]);
        }
    }
}
