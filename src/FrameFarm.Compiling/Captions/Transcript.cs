using System.Text;
using FrameFarm.Compiling.Data;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// Reads the JSON that Whisper and its relatives write: segments that have words, segments beside a list of
/// words, or either of those alone.
/// </summary>
internal sealed class Transcript(CaptionSource source)
{
    /// <summary>Where there are no segments, a pause of so many seconds ends a cue.</summary>
    private const double Pause = 1;

    /// <summary>
    /// Where there are no segments, a cue has no more words than this unless the story says so.
    /// </summary>
    private const int WordsInLine = 7;

    /// <summary>No word takes so many seconds, so such times are in another unit.</summary>
    private const double TooLongForWord = 20;

    private bool _haveSpaces;

    /// <summary>Whether a field of this name holds segments or words.</summary>
    public static bool IsListName(string name) =>
        name is "segments" or "transcription" or "chunks" or "words" or "word_segments";

    public CaptionFile Read(string json)
    {
        var root = JsonReader.Read(Encoding.UTF8.GetBytes(json), source.File, source.Budget);
        var whole = root.IsList ? null : root;
        var segments = EntriesIn(
            root.IsList ? root : root["segments"] ?? root["transcription"] ?? root["chunks"]
        );
        var words = EntriesIn(whole?["words"] ?? whole?["word_segments"]).ConvertAll(entry => entry.Whole);
        if (whole is not null && !whole.Fields.Keys.Any(IsListName))
        {
            throw root.Error(
                "A transcript needs \"segments\" or \"words\", each with a start and an end. "
                    + "Ask Whisper for verbose_json, or for word timestamps."
            );
        }

        if (words.Count == 0 && segments.TrueForAll(entry => entry.IsOneWord))
        {
            words = [.. segments.SelectMany(entry => entry.Said.DefaultIfEmpty(entry.Whole))];
            segments = [];
        }

        CheckTimes(root, segments, words);
        _haveSpaces = HaveSpaces([.. segments.SelectMany(segment => segment.Words), .. words]);
        var language = whole?["language"]
            ?? (whole?["result"] is { IsObject: true } it ? it["language"] : null);
        var cues =
            segments.Count > 0 ? CuesOf(segments, words) : Sentences(words, whole?["text"]?.Text ?? "");
        return new CaptionFile([.. cues], language?.Content as string)
        {
            WordsInLine = segments.Count > 0 ? null : WordsInLine,
        };
    }

    /// <summary>
    /// Whether the words bring their own spaces. A stray one, left by a correction, is not enough.
    /// </summary>
    private static bool HaveSpaces(List<SpokenWord> words) =>
        words.Count(word => word.Text != word.Text.Trim()) > words.Count / 5;

    private static void CheckTimes(Datum root, List<TranscriptEntry> segments, List<SpokenWord> loose)
    {
        var words = segments.SelectMany(segment => segment.Words).Concat(loose).ToList();
        var all = segments.Select(segment => segment.Whole).Concat(words).ToList();
        if (all.Count > 0 && all.TrueForAll(entry => entry.Start is null))
        {
            throw root.Error(
                "Nothing here has a time. Give each word a \"start\" and an \"end\", in seconds."
            );
        }

        if (words.Count(word => word.End - word.Start > TooLongForWord) > words.Count / 2)
        {
            throw root.Error(
                "These times are not in seconds. For milliseconds, call them \"startMs\" and \"endMs\"."
            );
        }
    }

    /// <summary>Gives each of a list of words to the segment in which most of it is spoken.</summary>
    private static void Deal(List<SpokenWord> words, List<TranscriptEntry> segments)
    {
        var at = 0;
        foreach (var word in words)
        {
            var middle = (word.Start + (word.End ?? word.Start)) / 2;
            while (at + 1 < segments.Count && middle >= segments[at + 1].Whole.Start)
            {
                at++;
            }

            segments[at].Words.Add(word);
        }
    }

    private static bool EndsSentence(string word) =>
        word.TrimEnd('"', '”', '’', '»', ')', '」')
            is [.., '.' or '!' or '?' or '…' or '。' or '！' or '？' or '؟' or '।']
        && word.Trim() is not ("Mr." or "Mrs." or "Ms." or "Dr." or "St.");

    private List<TranscriptEntry> EntriesIn(Datum? list)
    {
        var entries = new List<TranscriptEntry>();
        foreach (var item in list?.Items ?? [])
        {
            source.Budget.Check();
            entries.Add(TranscriptEntry.Read(item));
        }

        return entries;
    }

    private IEnumerable<Cue> CuesOf(List<TranscriptEntry> segments, List<SpokenWord> loose)
    {
        if (segments.TrueForAll(segment => segment.Words.Count == 0))
        {
            Deal(loose, segments);
        }

        var times = SpokenWords.Time(segments.ConvertAll(TimesOf), start: null, end: null);
        foreach (var (segment, (text, start, end, _)) in segments.Zip(times))
        {
            var words = SpokenWords.Spell(segment.Words, text, _haveSpaces, source.Budget);
            if (words.Count > 0)
            {
                yield return SpokenWords.ToCue(SpokenWords.Time(words, start, end), start, end);
            }
            else if (text.Trim() != "")
            {
                var cue = SpokenWords.ToCue([
                    segment.Whole with
                    {
                        Text = text.Trim(),
                        Start = start,
                        End = end,
                    },
                ]);
                yield return CueWords.Split(cue, spreads: true, source.Budget);
            }
        }

        static SpokenWord TimesOf(TranscriptEntry segment) =>
            segment.Whole with
            {
                Start = segment.Whole.Start ?? segment.Words.Min(word => word.Start),
                End = segment.Whole.End ?? segment.Words.Max(word => word.End),
            };
    }

    private IEnumerable<Cue> Sentences(List<SpokenWord> listed, string text)
    {
        var spelled = SpokenWords.Spell(listed, text, _haveSpaces, source.Budget);
        var words = SpokenWords.Time(spelled, start: null, end: null);
        var first = 0;
        foreach (var (index, word) in words.Index())
        {
            var next = words.ElementAtOrDefault(index + 1);
            var pauses = next is null || next.Start - word.End >= Pause;
            if (pauses || next!.Speaker != word.Speaker || EndsSentence(word.Text))
            {
                // Through a short gap the cue stays, so that the captions do not blink.
                var cue = SpokenWords.ToCue(words[first..(index + 1)]);
                yield return pauses ? cue : cue with { End = next!.Start!.Value };
                first = index + 1;
            }
        }
    }
}
