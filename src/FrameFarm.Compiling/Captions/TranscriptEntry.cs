using FrameFarm.Compiling.Data;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// A segment or a word of a transcript, under the names that any of the programs give its fields.
/// </summary>
internal sealed record TranscriptEntry(SpokenWord Whole, List<SpokenWord> Words)
{
    private const double Milliseconds = 1000;
    private const int LongestUnspacedWord = 8;

    /// <summary>In seconds: over a month.</summary>
    private const double LatestTime = 3e6;

    /// <summary>Its words, without those that say nothing.</summary>
    public List<SpokenWord> Said => Words.FindAll(word => !string.IsNullOrWhiteSpace(word.Text));

    /// <summary>Whether it holds no more than a word, as each item of a list of words does.</summary>
    public bool IsOneWord
    {
        get
        {
            var text = Whole.Text.Trim();
            if (text == "" || CueWords.AreApartUnspaced(text, text))
            {
                // Chinese has no spaces to tell a segment from a word, but its length does.
                return Said.Count <= 1 && text.Length <= LongestUnspacedWord;
            }

            return IsCalledWord || !text.Contains(' ');
        }
    }

    private bool IsCalledWord { get; init; }

    public static TranscriptEntry Read(Datum entry)
    {
        var whole = WordIn(entry, speaker: "");
        var words = entry.IsObject ? entry["words"]?.Items : null;

        // Whisper's own "tokens" are numbers. Those of whisper.cpp have text, and times if they were asked
        // for.
        if (words is null && entry.IsObject && entry["tokens"] is { IsList: true, Items: var tokens })
        {
            words = tokens.Any(token => token.IsObject && token["offsets"] is not null) ? tokens : null;
        }

        return new TranscriptEntry(whole, [.. (words ?? []).Select(word => WordIn(word, whole.Speaker))])
        {
            IsCalledWord = entry.IsObject && entry["word"] is not null,
        };
    }

    private static SpokenWord WordIn(Datum entry, string speaker)
    {
        // Older versions of faster-whisper have tuples, which become lists.
        if (entry.Content is List<Datum> and [var first, var second, { Content: string } third, ..])
        {
            return new SpokenWord(Spoken(third.Text), TimeIn(first), TimeIn(second), speaker);
        }

        var text = entry["punctuated_word"]
            ?? entry["word"]
            ?? entry["text"]
            ?? (entry["words"] is null ? throw entry.Error("This needs a \"word\" or a \"text\".") : null);
        var (start, end) = TimesOf(entry);
        if (end < start)
        {
            // A recogniser's own slip, which nobody should have to mend by hand.
            end = null;
        }

        speaker = (entry["speaker"] ?? entry["speaker_id"])?.Text ?? speaker;
        return new SpokenWord(Spoken(text?.Text ?? ""), start, end, speaker);
    }

    private static (double? Start, double? End) TimesOf(Datum entry)
    {
        if (entry["offsets"] is { } offsets)
        {
            return (TimeIn(offsets["from"], Milliseconds), TimeIn(offsets["to"], Milliseconds));
        }

        if (entry["timestamp"] is { IsList: true, Items: [var from, var to] })
        {
            return (TimeIn(from), TimeIn(to));
        }

        return entry["startMs"] is { } start
            ? (TimeIn(start, Milliseconds), TimeIn(entry["endMs"], Milliseconds))
            : (TimeIn(entry["start"]), TimeIn(entry["end"]));
    }

    private static double? TimeIn(Datum? time, double perSecond = 1)
    {
        if (time?.Content is null)
        {
            return null;
        }

        var seconds = time.Number / perSecond;
        return Math.Abs(seconds) <= LatestTime ? seconds : throw time.Mismatch("a time in seconds");
    }

    /// <summary>
    /// Leaves out the model's own marks, such as <c>[_BEG_]</c>, and puts the rest on one line.
    /// </summary>
    private static string Spoken(string text) =>
        text.Trim() is ['[', '_', .., ']'] or ['<', '|', .., '|', '>'] or "[BLANK_AUDIO]"
            ? ""
            : text.ReplaceLineEndings(" ").Replace("\0", "", StringComparison.Ordinal);
}
