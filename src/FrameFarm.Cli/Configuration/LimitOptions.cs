using System.CommandLine;
using FrameFarm.Limits;

namespace FrameFarm.Cli.Configuration;

/// <summary>
/// The limits' flags, which every command takes. There are too many for the help, and each refusal names its
/// own.
/// </summary>
internal static class LimitOptions
{
    public static IEnumerable<Option> All() =>
        Limit.All.Select(limit => new Option<string>(limit.Flag) { Recursive = true, Hidden = true });

    /// <summary>What the flags set; failing that, what the environment does, or the default.</summary>
    /// <exception cref="LimitException">A flag or a variable has no usable value.</exception>
    public static LimitSet Limits(this ParseResult parsed)
    {
        var options = parsed.RootCommandResult.Command.Options.ToDictionary(option => option.Name);
        return LimitSet.Of(ValueOf);

        long ValueOf(Limit limit) =>
            parsed.GetValue((Option<string>)options[limit.Flag]) is { } text
                ? limit.Parse(text, limit.Flag)
                : LimitSet.ValueInEnvironment(limit);
    }
}
