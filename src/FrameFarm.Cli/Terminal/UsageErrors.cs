using System.CommandLine;
using System.Text.RegularExpressions;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Terminal;

/// <summary>
/// Words a command line's first fault, where the parser would blame its last word or name a .NET type.
/// </summary>
internal static partial class UsageErrors
{
    public static string Of(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var options = command.Options.Select(option => option.Name).ToList();

        // An unknown option is taken for an argument while there is room for one.
        var arguments = parsed.CommandResult.Tokens.Select(token => token.Value);
        var flag = arguments.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word is ['-', '-', ..]);
        if (flag is not null)
        {
            return $"There is no option {flag}.{Hint(flag, options)}";
        }

        if (parsed.UnmatchedTokens is not [var extra, ..])
        {
            return WrongType().Replace(parsed.Errors[^1].Message, Reword);
        }

        if (command.Subcommands.Count > 0)
        {
            var commands = command.Subcommands.Select(other => other.Name);
            return $"There is no command \"{extra}\".{Hint(extra, commands)}";
        }

        var ending = options.Contains("--output") ? ", and -o before an output." : ".";
        return $"\"{extra}\" is one word too many. Put quotes round a value with spaces{ending}";
    }

    private static string Hint(string wrong, IEnumerable<string> names) =>
        NearFlags.Nearest(wrong, names) is { } meant ? $" Did you mean {meant}?" : "";

    private static string Reword(Match error) =>
        $"{error.Groups["option"]}: \"{error.Groups["value"]}\" is not "
        + error.Groups["type"].Value switch
        {
            "Double" => "a number, such as 1.5.",
            "UInt32" => "a whole number from 0.",
            _ => "a whole number.",
        };

    [GeneratedRegex(
        @"^Cannot parse argument '(?<value>.*)' for option '(?<option>.*)' as .*System\.(?<type>U?Int\d+|Double).*"
    )]
    private static partial Regex WrongType();
}
