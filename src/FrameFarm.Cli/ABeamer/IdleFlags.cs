using System.CommandLine;
using FrameFarm.Cli.Terminal;

namespace FrameFarm.Cli.ABeamer;

/// <summary>
/// Flags of ABeamer's that have nothing left to do. They are hidden from the help, and accepted with a note.
/// </summary>
internal sealed class IdleFlags(Command command)
{
    private readonly List<(Option Option, string Reason)> _flags = [];

    /// <typeparam name="T">
    /// What the flags take: <c>bool</c> for nothing, <c>string[]</c> for a value.
    /// </typeparam>
    public IdleFlags Add<T>(string reason, params string[] names)
    {
        foreach (var name in names)
        {
            _flags.Add((new Option<T>(name) { Hidden = true }, reason));
            command.Add(_flags[^1].Option);
        }

        return this;
    }

    public void Note(ParseResult parsed)
    {
        foreach (var (option, reason) in _flags.Where(flag => parsed.Has(flag.Option)))
        {
            Messages.Note($"note: {option.Name} has no effect, because {reason}.");
        }
    }
}
