using System.CommandLine;
using FrameFarm.Limits;

namespace FrameFarm.Cli.Commands;

/// <summary>
/// A limit's flag, which every command takes. There are too many for the help, and each refusal names its
/// own.
/// </summary>
internal sealed class LimitOption : Option<string>
{
    private readonly Limit _limit;

    private LimitOption(Limit limit)
        : base(limit.Flag)
    {
        _limit = limit;
        Recursive = true;
        Hidden = true;
    }

    public static void AddAll(Command root)
    {
        foreach (var limit in Limit.All)
        {
            root.Add(new LimitOption(limit));
        }
    }

    /// <summary>
    /// Settles every limit now, so that a wrong variable is not found half way through a story.
    /// </summary>
    /// <exception cref="LimitException">A flag or a variable has no usable value.</exception>
    public static void ApplyAll(ParseResult parsed)
    {
        foreach (var option in parsed.RootCommandResult.Command.Options.OfType<LimitOption>())
        {
            var limit = option._limit;
            var value = parsed.GetValue(option) is { } text
                ? limit.Parse(text, limit.Flag)
                : LimitSet.ValueInEnvironment(limit);
            Ambient.Process = Ambient.Process.With(limit, value);
        }
    }
}
