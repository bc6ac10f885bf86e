using System.Text.RegularExpressions;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Stories.Sass;

/// <summary>
/// Keeps a stranger's Sass from reading any file but its story's. Sass is given copies of those in a folder
/// of their own, so it can leave them only by a URL that is absolute or climbs out. A URL is either written
/// out in one of three rules, or worked out for the module <c>sass:meta</c>.
/// </summary>
/// <remarks>
/// Nothing here parses Sass. Whatever looks like such a rule, even in a comment or a string, must have a form
/// that is known to be safe.
/// </remarks>
internal static partial class SassConfinement
{
    private const string Space = @"[ \t\r\n]*";
    private const string Relative = @"(?<path>[\w.~@-]([\w.~@/+-]|(?<=\w) (?=\w))*)";
    private const string Remote = "https?://[A-Za-z0-9._~:/?@!&*+,;=%|-]+";
    private const string BuiltIn = "sass:(color|list|map|math|selector|string)";
    private const string Module = $"\"({Relative}|{BuiltIn})\"|'({Relative}|{BuiltIn})'";
    private const string Quoted = $"\"({Relative}|{Remote})\"|'({Relative}|{Remote})'";
    private const string Import = $@"(?>{Quoted}|url\(({Quoted}|{Remote})\))";

    /// <summary>The indented syntax needs no quotes, and ends a rule with its line.</summary>
    private const string BareImport = $@"(?>{Import}|(?<path>[\w.][\w./-]*))";
    private const string Use = $"@(use|forward){Space}({Module})";

    /// <exception cref="StoryException">One of the files might read outside the story's folder.</exception>
    public static void Check(SassSources sources, Budget budget)
    {
        // Sass follows no rule of a CSS file.
        foreach (var (path, text) in sources.Texts.Where(file => Path.GetExtension(file.Key) != ".css"))
        {
            var safeForm = Path.GetExtension(path) == ".sass" ? SafeIndentedRule() : SafeRule();
            foreach (Match rule in SuspectRule().Matches(text))
            {
                budget.Check();
                var safe = safeForm.Match(text, rule.Index);
                if (!safe.Success || safe.Groups["path"].Captures.Any(url => LeavesFolder(path, url.Value)))
                {
                    throw Refusal(path, text.AsSpan(0, rule.Index));
                }
            }
        }
    }

    private static bool LeavesFolder(string file, string url) =>
        Resources.Resolve(Resources.FolderOf(file), url).Split('/')[0] == "..";

    private static StoryException Refusal(string path, ReadOnlySpan<char> before)
    {
        const string Message =
            "Here, Sass may load only the story's own files, each by a plain relative path in quotes, and "
            + "not sass:meta. Rewrite this rule, even if it is in a comment, or send the compiled CSS.";
        var column = before.Length - before.LastIndexOf('\n');
        return new StoryException(new Diagnostic(path, before.Count('\n') + 1, column, "", Message));
    }

    /// <summary>With an escape in its name, any rule may be one of the three.</summary>
    [GeneratedRegex(@"@((use|forward|import)(?![\w-])|(?>[\w-]*)\\)", RegexOptions.ExplicitCapture)]
    private static partial Regex SuspectRule();

    [GeneratedRegex(
        $@"\G({Use}|@import{Space}{Import}({Space},{Space}{Import})*{Space}(;|\z))",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex SafeRule();

    [GeneratedRegex(
        $@"\G({Use}|@import[ \t]+{BareImport}([ \t]*,[ \t]*{BareImport})*[ \t]*;?(\r?\n|\z)(?!{Space},))",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex SafeIndentedRule();
}
