using System.Text.RegularExpressions;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Captions;

/// <summary>The cues of SRT, WebVTT or a transcript in JSON, at the times that the file gives.</summary>
/// <param name="Language">As the file names it, if it does.</param>
internal sealed partial record CaptionFile(List<Cue> Cues, string? Language)
{
    /// <summary>For a file that has no lines of its own, the most words to put in one.</summary>
    public int? WordsInLine { get; init; }

    /// <summary>The content decides which kind it is, whatever the file's name.</summary>
    public static CaptionFile Read(string text, CaptionSource source)
    {
        var file = StartOfJson().IsMatch(text) ? new Transcript(source).Read(text) : ReadCues(text, source);
        if (file.Cues.Count == 0)
        {
            source.Warn(line: 1, "The file has no cues.");
        }

        return file;
    }

    /// <summary>
    /// The cues as they are shown. Their words have times if any do in the file, or if they are grouped.
    /// </summary>
    /// <param name="words">The most that are shown at once. Null keeps the file's own cues.</param>
    /// <param name="isRightToLeft">The direction of the element that shows them.</param>
    public List<Cue> Arrange(int? words, bool isRightToLeft, Budget budget)
    {
        words ??= WordsInLine;
        var timesWords = words is not null || Cues.Exists(cue => cue.HasStamps);
        var arranged = new List<Cue>();
        foreach (var written in Cues)
        {
            budget.Check();

            // The direction is that of the whole cue, even for a group that starts with a foreign name.
            var cue = written with
            {
                IsRightToLeft = CueDirection.IsRightToLeft(written.Text.Split('\n')[0], isRightToLeft),
            };
            if (timesWords && cue.Pieces is [{ Word: null }])
            {
                cue = CueWords.Split(cue, spreads: words is not null || !cue.HasStamps, budget);
            }

            arranged.AddRange(words is { } size ? CueWords.Group(cue, size) : [cue]);
        }

        return arranged;
    }

    private static CaptionFile ReadCues(string text, CaptionSource source)
    {
        var reader = new CueReader(text, source);
        var written = RollingCues.Unroll(reader.Read());
        var cues = written.ConvertAll(cue => new CueMarkup(cue, reader.IsWebVtt, source).Read());
        return new CaptionFile(cues, reader.Language);
    }

    /// <summary>
    /// A bracket alone is not enough, since SubStation's files and lyrics start with one too.
    /// </summary>
    [GeneratedRegex("""^\s*(\{\s*["}/]|\[\s*[\[\]{/]|/[/*])""")]
    private static partial Regex StartOfJson();
}
