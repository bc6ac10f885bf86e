using System.CommandLine;

namespace FrameFarm.Cli.Terminal;

internal static class CommandExtensions
{
    /// <summary>As it is typed: <c>framefarm jobs list</c>.</summary>
    public static string FullName(this Symbol command) =>
        string.Join(' ', [.. command.Parents.Select(FullName), command.Name]);

    /// <summary>The help lists options in the order in which they are added.</summary>
    public static void AddAll(this Command command, params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            command.Add(option);
        }
    }

    /// <summary>Whether the user typed the option, as against its having a default.</summary>
    public static bool Has(this ParseResult parsed, Option option) =>
        parsed.GetResult(option) is { Implicit: false };
}
