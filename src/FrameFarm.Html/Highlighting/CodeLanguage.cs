using System.Diagnostics;
using System.Net;
using System.Text;
using FrameFarm.Limits;
using TextMateSharp.Grammars;
using TextMateSharp.Registry;

namespace FrameFarm.Html.Highlighting;

/// <summary>Highlights code with one of the TextMate grammars. Threads may share it.</summary>
internal sealed class CodeLanguage
{
    /// <summary>
    /// A longer line is left plain, since a grammar's time grows far faster than a line does.
    /// </summary>
    public const int LongestLine = 1000;

    private static readonly TimeSpan PatienceWithLine = TimeSpan.FromSeconds(10);
    private static readonly Dictionary<string, CodeLanguage> ByName = ListLanguages();

    private readonly Lazy<IGrammar> _grammar;
    private readonly Lock _lock = new();

    /// <summary>
    /// Each has its own registry, so that what it embeds never depends on what was loaded before.
    /// </summary>
    private CodeLanguage(RegistryOptions grammars, string id) =>
        _grammar = new(() => new Registry(grammars).LoadGrammar(grammars.GetScopeByLanguageId(id)));

    public static IEnumerable<string> Names => ByName.Keys;

    /// <param name="name">A language's name, or the extension of its files.</param>
    public static CodeLanguage? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>Gives markup that has the very same text, with an element round each token.</summary>
    /// <exception cref="LimitException">It takes too long.</exception>
    public string Highlight(string code, Budget budget)
    {
        var html = new StringBuilder();
        IStateStack? state = null;
        foreach (var (index, line) in code.Split('\n').Index())
        {
            budget.Check();
            html.Append(index > 0 ? "\n" : "");
            var text = line.TrimEnd('\r');
            if (text.Length > LongestLine)
            {
                html.Append(WebUtility.HtmlEncode(text));
                continue;
            }

            var result = Tokenize(text, state);
            state = result.RuleStack;
            Append(text, result.Tokens, html);
        }

        return html.ToString();
    }

    private static Dictionary<string, CodeLanguage> ListLanguages()
    {
        // The theme is not used: CSS gives the colours.
        var grammars = new RegistryOptions(ThemeName.Dark);
        var all = grammars.GetAvailableLanguages().DistinctBy(language => language.Id).ToList();
        var byName = all.ToDictionary(
            language => language.Id,
            language => new CodeLanguage(grammars, language.Id),
            StringComparer.OrdinalIgnoreCase
        );
        (string Name, string Id)[] others =
        [
            .. all.SelectMany(language => language.Aliases ?? [], (language, alias) => (alias, language.Id)),
            .. all.SelectMany(
                language => language.Extensions ?? [],
                (language, end) => (end[1..], language.Id)
            ),
            ("shell", "shellscript"),
            ("console", "shellscript"),
            ("golang", "go"),
            ("markup", "html"),
            ("objc", "objective-c"),
        ];
        foreach (var (name, id) in others)
        {
            byName.TryAdd(name, byName[id]);
        }

        return byName;
    }

    private static void Append(string line, IToken[] tokens, StringBuilder html)
    {
        var kinds = Array.ConvertAll(tokens, token => CodeLook.KindOf(token.Scopes));
        var start = 0;
        for (var next = 1; next <= tokens.Length; next++)
        {
            // Neighbours of one kind, such as a string and its quotes, make one element.
            var kind = kinds[next - 1];
            if (next < tokens.Length && kinds[next] == kind)
            {
                continue;
            }

            var end =
                next < tokens.Length ? Math.Clamp(tokens[next].StartIndex, start, line.Length) : line.Length;
            var text = WebUtility.HtmlEncode(line[start..end]);
            html.Append(kind is null || text == "" ? text : CodeLook.Markup(kind, text));
            start = end;
        }

        html.Append(WebUtility.HtmlEncode(line[start..]));
    }

    private ITokenizeLineResult Tokenize(string line, IStateStack? state)
    {
        lock (_lock)
        {
            var grammar = _grammar.Value;
            var clock = Stopwatch.StartNew();
            var result = grammar.TokenizeLine(line, state, PatienceWithLine);

            // What it has found when it gives up depends on the machine, so none of that may show.
            return clock.Elapsed < PatienceWithLine
                ? result
                : throw new LimitException(
                    "A line of code takes too long to highlight. Break it up, or add data-highlight=\"false\"."
                );
        }
    }
}
