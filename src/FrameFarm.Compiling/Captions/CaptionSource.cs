using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// What the readers of one caption file share. It says each thing once, where it is first met.
/// </summary>
/// <param name="file">What messages call it.</param>
internal sealed class CaptionSource(string file, Action<Datum, string> warn, Budget budget)
{
    private readonly HashSet<string> _said = [];

    public string File => file;

    public Budget Budget => budget;

    /// <summary>Whether the file's own positions and colours are wanted.</summary>
    public bool UsesStyles { get; init; } = true;

    /// <param name="line">From 1.</param>
    public Datum At(int line) => new(null, file, line, column: 1);

    public void Warn(int line, string message)
    {
        if (_said.Add(message))
        {
            warn(At(line), message);
        }
    }

    /// <summary>Warns of a style that is left out, unless the story wants none of them anyway.</summary>
    public void WarnOfStyle(int line, string what)
    {
        if (UsesStyles)
        {
            Warn(line, $"{what} is not used. Style .cue with the story's CSS.");
        }
    }
}
