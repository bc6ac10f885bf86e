using System.Globalization;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using FrameFarm.Compiling.Captions;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Tests.Harness;

/// <summary>A caption file that has been read, in forms that a test can spell out.</summary>
internal sealed class TestCaptions
{
    public TestCaptions(string text, int? words = null)
    {
        var budget = new Budget(LimitSet.Defaults);
        var source = new CaptionSource(
            "a.vtt",
            (place, message) => Warnings.Add(place.Diagnose(message)),
            budget
        );
        Cues = CaptionFile.Read(text, source).Arrange(words, isRightToLeft: false, budget);
    }

    public List<Cue> Cues { get; }

    public List<Diagnostic> Warnings { get; } = [];

    /// <summary>
    /// Each cue as <c>1-2 text</c>, with a slash for a line break and a bar between two cues.
    /// </summary>
    public string Texts =>
        string.Join(" | ", Cues.Select(cue => $"{Span(cue.Start, cue.End)} {cue.Text.Replace('\n', '/')}"));

    /// <summary>Each cue's text with <c>[1-2]</c> after each word, and a bar between two cues.</summary>
    public string Words =>
        string.Join(" | ", Cues.Select(cue => string.Concat(cue.Pieces.Select(WithTime)).Replace('\n', '/')));

    /// <summary>What is inside the first cue's element, without the words' variables.</summary>
    public string Html
    {
        get
        {
            var root = Build()[0];
            root.QuerySelectorAll(".word").ToList().ForEach(word => word.RemoveAttribute("style"));
            return root.InnerHtml.Replace('"', '\'');
        }
    }

    /// <summary>The element of each cue.</summary>
    public List<IElement> Build()
    {
        var document = new HtmlParser().ParseDocument("");
        return Cues.ConvertAll(cue => new CueElement(cue, isRightToLeft: false, document).Root);
    }

    private static string WithTime(CuePiece piece) =>
        piece.Word is var (start, end) ? $"{piece.Text}[{Span(start, end)}]" : piece.Text;

    private static string Span(double start, double end) =>
        string.Create(CultureInfo.InvariantCulture, $"{start:0.###}-{end:0.###}");
}
