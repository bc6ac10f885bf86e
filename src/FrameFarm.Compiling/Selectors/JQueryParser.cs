using AngleSharp.Css.Parser;
using AngleSharp.Dom;
using FrameFarm.Animation;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Selectors;

/// <summary>Narrows a list of elements that is in document order.</summary>
internal delegate IEnumerable<IElement> ElementFilter(IReadOnlyList<IElement> elements);

/// <summary>
/// A compound selector and the combinator before it: a space, <c>&gt;</c>, <c>+</c> or <c>~</c>.
/// </summary>
/// <param name="Id">The id that it starts with, if any.</param>
internal sealed record SelectorStep(char Combinator, string? Id, IReadOnlyList<ElementFilter> Filters);

/// <summary>
/// Cuts a jQuery selector into steps. What is plain CSS goes to AngleSharp, one simple selector at a time.
/// </summary>
/// <remarks>
/// The cascade's parser would not do: it asks about one element, and <c>:first</c> or <c>:eq</c> about all
/// matches.
/// </remarks>
internal sealed class JQueryParser(
    string text,
    Func<IElement, bool> isDisplayed,
    Budget budget,
    int depth = 0
)
{
    private const int LongestQuote = 200;
    private const int MaxDepth = 16;

    private int _at;

    /// <summary>The steps of each of the selectors between commas.</summary>
    /// <exception cref="AnimationException">The text is not a selector.</exception>
    public List<List<SelectorStep>> Parse()
    {
        var alternatives = new List<List<SelectorStep>> { new() };
        do
        {
            alternatives[^1].Add(ParseStep());
            if (Next == ',')
            {
                _at++;
                alternatives.Add([]);
            }
        } while (_at < text.Length || alternatives[^1].Count == 0);
        return alternatives;
    }

    private char Next => _at < text.Length ? text[_at] : '\0';

    private SelectorStep ParseStep()
    {
        SkipSpace();
        var combinator = Next is '>' or '+' or '~' ? text[_at++] : ' ';
        SkipSpace();
        string? id = null;
        var filters = new List<ElementFilter>();
        while (_at < text.Length && !char.IsWhiteSpace(Next) && Next is not (',' or '>' or '+' or '~'))
        {
            budget.Check();
            var simple = TakeSimple();
            if (filters.Count == 0 && simple is ['#', _, ..] && !simple.Contains('\\'))
            {
                id = simple[1..];
                filters.Add(elements => elements.Where(element => element.Id == id));
            }
            else
            {
                filters.Add(ToFilter(simple));
            }
        }

        SkipSpace();
        return filters.Count > 0
            ? new SelectorStep(combinator, id, filters)
            : throw Invalid($"something is missing at character {_at + 1}");
    }

    /// <summary>Takes a tag, an id, a class, an attribute test or a pseudo-class with its argument.</summary>
    private string TakeSimple()
    {
        var start = _at;
        if (Next != '[')
        {
            do
            {
                _at += Next == '\\' ? 2 : 1;
            } while (char.IsLetterOrDigit(Next) || Next is '-' or '_' or '\\' or > '\u00A0');
        }

        if (_at == start || Next == '(')
        {
            SkipBrackets();
        }

        _at = Math.Min(_at, text.Length);
        return text[start.._at];
    }

    private void SkipBrackets()
    {
        var open = 0;
        var quote = '\0';
        do
        {
            if (_at >= text.Length)
            {
                throw Invalid("a bracket or a quote is never closed");
            }

            var letter = text[_at++];
            switch (letter)
            {
                case '\\':
                    _at++;
                    break;
                case var _ when quote != '\0':
                    quote = letter == quote ? '\0' : quote;
                    break;
                case '"' or '\'':
                    quote = letter;
                    break;
                case '(' or '[':
                    open++;
                    break;
                case ')' or ']':
                    open--;
                    break;
            }
        } while (open > 0);
    }

    private void SkipSpace()
    {
        while (char.IsWhiteSpace(Next))
        {
            _at++;
        }
    }

    private ElementFilter ToFilter(string simple)
    {
        // jQuery's [name!=value] is CSS's :not([name=value]).
        var equals = simple.IndexOf('=');
        if (simple[0] == '[' && equals > 0 && simple[equals - 1] == '!')
        {
            return Css($":not({simple.Remove(equals - 1, 1)})");
        }

        // A bracket that is escaped, or stands in an attribute test, opens no argument.
        var bracket = simple is [':', .., ')'] ? simple.IndexOf('(') : -1;
        var name = bracket < 0 ? simple : simple[..bracket];
        var argument = bracket < 0 ? null : simple[(bracket + 1)..^1].Trim();
        return (name, argument) switch
        {
            (":first", null) => elements => elements.Take(1),
            (":last", null) => elements => elements.TakeLast(1),
            (":even", null) => elements => elements.Where((_, index) => index % 2 == 0),
            (":odd", null) => elements => elements.Where((_, index) => index % 2 == 1),
            (":eq" or ":nth", { }) => ByIndex(argument, (index, given) => index == given),
            (":lt", { }) => ByIndex(argument, (index, given) => index < given),
            (":gt", { }) => ByIndex(argument, (index, given) => index > given),
            (":contains", { }) => Containing(Unquoted(argument)),
            (":has", { }) => Has(Nested(argument)),
            (":not", { }) => Not(Nested(argument), simple),
            (":visible", null) => Where(isDisplayed),
            (":hidden", null) => Where(element => !isDisplayed(element)),
            (":parent", null) => Css(":not(:empty)"),
            (":header", null) => Css("h1,h2,h3,h4,h5,h6"),
            (":input", null) => Css("input,select,textarea,button"),
            (":selected", null) => Css("option:checked"),
            (":text", null) => Css("input[type=text],input:not([type])"),
            (":button", null) => Css("input[type=button],button"),
            (":submit" or ":reset", null) => Css($"input[type={name[1..]}],button[type={name[1..]}]"),
            (":checkbox" or ":radio" or ":file" or ":image" or ":password", null) => Css(
                $"input[type={name[1..]}]"
            ),
            _ => Css(simple),
        };
    }

    /// <summary>A negative index counts from the end.</summary>
    private ElementFilter ByIndex(string argument, Func<int, int, bool> keeps)
    {
        var given = JsNumber.ParseFloat(argument, out var rest);
        if (!double.IsInteger(given) || !rest.IsEmpty)
        {
            throw Invalid($"\"{argument}\" is not a whole number");
        }

        return elements =>
        {
            var position = (int)(given < 0 ? given + elements.Count : given);
            return elements.Where((_, index) => keeps(index, position));
        };
    }

    private ElementFilter Containing(string words) =>
        Where(element => element.TextContent.Contains(words, StringComparison.Ordinal));

    private ElementFilter Has(List<List<SelectorStep>> inner) =>
        Where(element => new ElementFinder(element, isDisplayed, budget).Find(inner).Count > 0);

    /// <summary>
    /// Positions inside the brackets count among the elements so far, so only a selector with combinators is
    /// left to CSS.
    /// </summary>
    private ElementFilter Not(List<List<SelectorStep>> inner, string simple)
    {
        if (inner.Any(steps => steps.Count > 1))
        {
            return Css(simple);
        }

        return elements =>
            elements.Except(inner.SelectMany(steps => ElementFinder.Narrow(elements, steps[0], budget)));
    }

    private List<List<SelectorStep>> Nested(string argument) =>
        depth < MaxDepth
            ? new JQueryParser(argument, isDisplayed, budget, depth + 1).Parse()
            : throw Invalid($"it nests more than {MaxDepth} deep");

    private ElementFilter Css(string selector)
    {
        var parsed = selector.Count('(') <= MaxDepth ? new CssSelectorParser().ParseSelector(selector) : null;
        return parsed is null
            ? throw Invalid($"neither CSS nor jQuery knows \"{selector}\"")
            : Where(element => parsed.Match(element, null));
    }

    private ElementFilter Where(Func<IElement, bool> keeps)
    {
        return elements => elements.Where(Keeps);

        bool Keeps(IElement element)
        {
            budget.Check();
            return keeps(element);
        }
    }

    private static string Unquoted(string argument) =>
        argument is ['"', .., '"'] or ['\'', .., '\''] ? argument[1..^1] : argument;

    private AnimationException Invalid(string reason)
    {
        var quote = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return new AnimationException($"\"{quote}\" is not a selector: {reason}.");
    }
}
