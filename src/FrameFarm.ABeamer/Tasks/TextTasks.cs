using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Tasks;

namespace FrameFarm.ABeamer.Tasks;

/// <summary>The tasks that cut text into letters or words.</summary>
internal static partial class TextTasks
{
    // A typewriter keeps every prefix of its text, so its memory grows with the square of this.
    private const int MaxLength = 10_000;

    public static void AddTo(Action<string, StoryTask> add)
    {
        add("text-split", Split);
        add("typewriter", Type);
    }

    public static string TextOf(TaskContext task) =>
        task.Story.Evaluator.Words(task.Params.Required("text")) switch
        {
            "" => throw task.Params.Error("text", "The text is empty. Give it at least one letter."),
            { Length: > MaxLength } => throw task.Params.Error(
                "text",
                $"The text has more than {MaxLength} characters. Split it between tasks."
            ),
            var text => text,
        };

    private static void Type(TaskContext task)
    {
        var text = TextOf(task);
        var cursor = CursorOf(task.Params, task.Story.Evaluator);
        var typed = new List<string>();
        var length = 0;
        foreach (var piece in Pieces(text, task.Params))
        {
            length += piece.Length;
            typed.Add(text[..length] + cursor);
        }

        // The cursor goes once all is typed.
        if (cursor != "")
        {
            typed.Add(text);
        }

        task.AddProperty("text", typed);
    }

    /// <summary>
    /// ABeamer asks only whether <c>cursor</c> is given, so even a written <c>false</c> shows one. A variable
    /// is taken at its word.
    /// </summary>
    private static string CursorOf(Parameters given, Evaluator evaluator)
    {
        const string RightHalfBlock = "\u2590";
        var chosen = given.Has("cursor") ? given["cursorChar"] : null;
        if (given.Settled("cursor") is null or { State: TextState.Settled, Flag: false })
        {
            return "";
        }

        return chosen is { Content: not "" } ? evaluator.Words(chosen) : RightHalfBlock;
    }

    /// <summary>
    /// The pieces are markup, as in ABeamer, so that a word may hold an entity or a tag. A filled template is
    /// text.
    /// </summary>
    private static void Split(TaskContext task)
    {
        var text = TextOf(task);
        var isMarkup = text == task.Params.Required("text").Text;
        var pieces = Pieces(text, task.Params)
            .Select(piece => isMarkup ? piece : WebUtility.HtmlEncode(piece));
        var html = string.Concat(pieces.Select(SpanOf));
        foreach (var element in task.SelectElements())
        {
            task.ChangeDocument(() => task.Story.Document.Page.SetHtml(element, html));
            if (task.Params.Flag("realign", false))
            {
                Realign(task, element.QuerySelectorAll("span").ToList());
            }
        }
    }

    private static string SpanOf(string piece, int index)
    {
        var data = NotInAttribute().Replace(piece, "");
        var content = piece.Replace(" ", "&nbsp;").Replace("\n", "<br>");
        return $"<span data-index=\"{index}\" data=\"{data}\">{content}</span>";
    }

    /// <summary>Gives each span the <c>left</c> at which it follows those before it.</summary>
    private static void Realign(TaskContext task, List<IElement> spans)
    {
        var widths = spans.ConvertAll(task.Story.Document.ClientWidth);
        task.ChangeDocument(() =>
        {
            var left = 0;
            foreach (var (span, width) in spans.Zip(widths))
            {
                span.SetAttribute("style", string.Create(CultureInfo.InvariantCulture, $"left: {left}px;"));
                left += width;
            }
        });
    }

    /// <summary>
    /// Each word keeps the white space before it. A letter outside the basic plane, such as an emoji, stays
    /// whole.
    /// </summary>
    private static IEnumerable<string> Pieces(string text, Parameters given) =>
        given.Choice("splitBy", "char", "word") == "word"
            ? BeforeWhiteSpace().Split(text)
            : text.EnumerateRunes().Select(letter => letter.ToString());

    [GeneratedRegex(@"(?<!\s)(?=\s)")]
    private static partial Regex BeforeWhiteSpace();

    [GeneratedRegex("[\n\"']")]
    private static partial Regex NotInAttribute();
}
