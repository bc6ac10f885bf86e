using System.Collections.Immutable;

namespace FrameFarm.Compiling.Captions;

/// <summary>One caption. Times are in seconds.</summary>
internal sealed record Cue(double Start, double End, IReadOnlyList<CuePiece> Pieces)
{
    /// <summary>Null leaves it where the story's CSS puts it.</summary>
    public CuePlacement? Placement { get; init; }

    /// <summary>The direction of its first line.</summary>
    public bool IsRightToLeft { get; init; }

    public IEnumerable<CueRun> Runs => Pieces.SelectMany(piece => piece.Runs);

    public string Text => string.Concat(Runs.Select(run => run.Text));

    public bool HasStamps => Runs.Any(run => run.Stamp is not null);

    /// <summary>The same cue on another clock.</summary>
    public Cue Retimed(Func<double, double> timeOf) =>
        this with
        {
            Start = timeOf(Start),
            End = timeOf(End),
            Pieces = [.. Pieces.Select(piece => piece with { Word = piece.Word?.Retimed(timeOf) })],
        };
}

/// <summary>A word, or what lies between two. A cue whose words have no times is a single piece.</summary>
internal sealed record CuePiece(IReadOnlyList<CueRun> Runs, WordTime? Word = null)
{
    public string Text => string.Concat(Runs.Select(run => run.Text));
}

/// <summary>When a word is spoken.</summary>
internal readonly record struct WordTime(double Start, double End)
{
    public WordTime Retimed(Func<double, double> timeOf) => new(timeOf(Start), timeOf(End));
}

/// <summary>Text that is all inside the same tags. A line break is a run of its own.</summary>
/// <param name="Tags">From the outermost in.</param>
/// <param name="Stamp">The time of the last timestamp tag before it, if there is one.</param>
internal sealed record CueRun(string Text, ImmutableArray<CueTag> Tags, double? Stamp = null)
{
    public const string LineBreak = "\n";
}

/// <summary>
/// An HTML element round some of a cue's text. Runs that have the same instance share the element.
/// </summary>
internal sealed class CueTag(string element, params (string Name, string Value)[] attributes)
{
    public string Element => element;

    public IEnumerable<(string Name, string Value)> Attributes =>
        attributes.Where(attribute => attribute.Value != "");
}
