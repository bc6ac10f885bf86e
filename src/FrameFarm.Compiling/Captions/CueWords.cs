using System.Text.RegularExpressions;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Captions;

/// <summary>Finds a cue's words and their times, and makes shorter cues of them.</summary>
internal static partial class CueWords
{
    /// <summary>
    /// How long a group stays after its last word, if no other follows by then. In seconds.
    /// </summary>
    private const double LongestStay = 1;

    /// <summary>
    /// Whether two pieces of text with no space between them are still two words, as in Chinese or Thai.
    /// </summary>
    public static bool AreApartUnspaced(string before, string after) =>
        UnspacedEnd().IsMatch(before) || UnspacedStart().IsMatch(after);

    /// <summary>Makes a piece of each word. A word lasts from the stamp before it until the next.</summary>
    /// <param name="spreads">
    /// The words between two stamps take turns. Otherwise they are all current together, as in a browser.
    /// </param>
    public static Cue Split(Cue cue, bool spreads, Budget budget)
    {
        var stretches = cue.Runs.GroupBy(run => run.Stamp ?? cue.Start).ToList();
        var pieces = new List<CuePiece>();
        foreach (var (index, runs) in stretches.Index())
        {
            var end = index + 1 < stretches.Count ? stretches[index + 1].Key : cue.End;
            pieces.AddRange(Timed(PiecesOf(runs, budget), new WordTime(runs.Key, end), spreads));
        }

        return cue with
        {
            Pieces = pieces,
        };
    }

    /// <summary>Cuts a cue whose words have times into cues of one line and at most so many words.</summary>
    public static IEnumerable<Cue> Group(Cue cue, int size)
    {
        var pieces = cue.Pieces;
        var firsts = FirstPiecesOfWords(pieces).Chunk(size).Select(words => words[0]).ToList();
        foreach (var (index, first) in firsts.Index())
        {
            var isLast = index == firsts.Count - 1;
            var next = isLast ? pieces.Count : firsts[index + 1];
            var own = Enumerable.Range(first, next - first).Select(at => OnOneLine(pieces[at])).ToList();
            own = own[..(own.FindLastIndex(piece => piece.Word is not null) + 1)];

            var start = index == 0 ? cue.Start : own[0].Word!.Value.Start;
            var spokenEnd = own[^1].Word!.Value.End;
            var end = isLast ? cue.End : Math.Min(pieces[next].Word!.Value.Start, spokenEnd + LongestStay);
            yield return cue with
            {
                Start = start,
                End = end,
                Pieces = own,
            };
        }
    }

    /// <summary>Karaoke may time each syllable, and those of one word stay together.</summary>
    private static IEnumerable<int> FirstPiecesOfWords(IReadOnlyList<CuePiece> pieces) =>
        from at in Enumerable.Range(0, pieces.Count)
        where pieces[at].Word is not null
        where at == 0 || pieces[at - 1].Word is null || AreApartUnspaced(pieces[at - 1].Text, pieces[at].Text)
        select at;

    private static CuePiece OnOneLine(CuePiece piece) =>
        piece with
        {
            Runs =
            [
                .. piece.Runs.Select(run => run.Text == CueRun.LineBreak ? run with { Text = " " } : run),
            ],
        };

    /// <summary>
    /// Words and spaces in turn. A word may have several runs, since a tag may start inside it.
    /// </summary>
    private static List<(List<CueRun> Runs, bool IsWord)> PiecesOf(IEnumerable<CueRun> runs, Budget budget)
    {
        var pieces = new List<(List<CueRun> Runs, bool IsWord)>();
        foreach (var run in runs)
        {
            foreach (Match part in WordOrSpace().Matches(run.Text))
            {
                budget.Check();
                var isWord = part.Groups["word"].Success;
                if (pieces.Count == 0 || pieces[^1].IsWord != isWord)
                {
                    pieces.Add(([], isWord));
                }

                pieces[^1].Runs.Add(run with { Text = part.Value });
            }
        }

        return pieces;
    }

    /// <summary>Where words take turns, each gets a share of the time for each of its letters.</summary>
    private static IEnumerable<CuePiece> Timed(
        List<(List<CueRun> Runs, bool IsWord)> pieces,
        WordTime time,
        bool spreads
    )
    {
        double letters = pieces.Where(piece => piece.IsWord).Sum(piece => LengthOf(piece.Runs));
        var passed = 0;
        foreach (var (runs, isWord) in pieces)
        {
            var start = TimeAfter(passed);
            passed += isWord ? LengthOf(runs) : 0;
            var own = spreads ? new WordTime(start, TimeAfter(passed)) : time;
            yield return new CuePiece(runs, isWord ? own : null);
        }

        double TimeAfter(int count) => double.Lerp(time.Start, time.End, count / letters);

        static int LengthOf(List<CueRun> runs) => runs.Sum(run => run.Text.Length);
    }

    /// <summary>A no-break space is part of its word.</summary>
    [GeneratedRegex(@"(?<word>[^ \t\n\u3000]+)|[ \t\n\u3000]+")]
    private static partial Regex WordOrSpace();

    /// <summary>Thai, Lao, Tibetan, Myanmar, Khmer, kana, Han, and full-width forms.</summary>
    private const string Unspaced = @"[\u0E00-\u109F\u1780-\u17FF\u3001-\u30FF\u3400-\u9FFF\uFF00-\uFF9F]";

    [GeneratedRegex($"{Unspaced}$", RegexOptions.RightToLeft)]
    private static partial Regex UnspacedEnd();

    [GeneratedRegex($"^{Unspaced}")]
    private static partial Regex UnspacedStart();
}
