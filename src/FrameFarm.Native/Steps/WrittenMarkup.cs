using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Native.Styles;

namespace FrameFarm.Native.Steps;

/// <summary>
/// A filled template of HTML, which can trace its elements to the story's file. That takes a second parse, so
/// it waits until a place is asked for.
/// </summary>
internal sealed class WrittenMarkup
{
    private readonly Datum _template;
    private readonly Budget _budget;
    private readonly TemplateTrace _trace = new();

    public WrittenMarkup(Datum template, Evaluator evaluator)
    {
        _template = template;
        _budget = evaluator.Budget;
        Html = evaluator.Markup(template, _trace);
    }

    public string Html { get; }

    private TextPlaces Places => field ??= new TextPlaces(_template);

    /// <summary>Gives their origins to the elements that have just been made from <see cref="Html"/>.</summary>
    public void Mark(IElement box)
    {
        var starts = new Lazy<List<int>>(() => Markup.FindStarts(box, Html, _budget), isThreadSafe: false);
        foreach (var (index, element) in box.Descendants<IElement>().Index())
        {
            new Tag(this, starts, index).GiveTo(element);
        }
    }

    private FilePlace At(int offset) => Places.At(_trace.InTemplate(offset));

    private sealed class Tag(WrittenMarkup markup, Lazy<List<int>> starts, int index) : ElementOrigin
    {
        private (int Start, string Text, List<int> LineStarts)? _sheet;

        public override FilePlace Start => field ??= markup.At(Offset);

        private int Offset => starts.Value.ElementAtOrDefault(index);

        public override string PlaceInSheet(int line, int fromEnd)
        {
            var (start, text, lineStarts) = _sheet ??= FindSheet();
            return markup.At(start + WrittenSheet.OffsetIn(text, lineStarts, line, fromEnd)).Name("<style>");
        }

        private (int, string, List<int>) FindSheet()
        {
            var html = markup.Html;
            var start = html.IndexOf('>', Offset) + 1;
            var end = html.IndexOf("</style", start, StringComparison.OrdinalIgnoreCase);
            var text = html[start..(end < 0 ? html.Length : end)];
            return (start, text, TextPlaces.LineStartsIn(text));
        }
    }
}
