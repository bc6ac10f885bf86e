using System.Collections.Immutable;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// A word of a transcript, or a part of one. A program that could not place it gives no times.
/// </summary>
/// <param name="Text">Starts with a space if one comes before it.</param>
internal sealed record SpokenWord(string Text, double? Start, double? End, string Speaker = "");

/// <summary>Turns the words that a speech recogniser lists into those that a cue shows.</summary>
internal static class SpokenWords
{
    /// <summary>The length of a word that has none and is the last, in seconds.</summary>
    private const double UsualLength = 0.3;

    /// <summary>Gives the words their spaces and punctuation, and joins the parts of each.</summary>
    /// <param name="text">What they say together, which some programs punctuate and the words not.</param>
    /// <param name="haveSpaces">Whisper starts a word with its space. Others leave the spaces out.</param>
    public static List<SpokenWord> Spell(List<SpokenWord> words, string text, bool haveSpaces, Budget budget)
    {
        var parts = AsIn(text, words, budget) ?? (haveSpaces ? words : WithSpaces(words));
        var whole = new List<SpokenWord>();
        var followsSpace = false;
        foreach (var part in parts)
        {
            budget.Check();
            var letters = part.Text.Trim();
            followsSpace |= part.Text.Length > 0 && char.IsWhiteSpace(part.Text[0]);
            if (letters == "")
            {
                continue;
            }

            if (whole is [.., var last] && !followsSpace && Continues(last.Text, letters))
            {
                // A mark of punctuation is not spoken, though it may be given the pause after it.
                var end = letters.Any(char.IsLetterOrDigit) ? part.End ?? last.End : last.End;
                whole[^1] = last with
                {
                    Text = last.Text + letters,
                    Start = last.Start ?? part.Start,
                    End = end,
                };
            }
            else
            {
                whole.Add(part with { Text = followsSpace ? $" {letters}" : letters });
            }

            followsSpace = char.IsWhiteSpace(part.Text[^1]);
        }

        return whole;
    }

    /// <summary>
    /// Gives every word both its times, in order. Those that have none share what their neighbours leave.
    /// </summary>
    /// <param name="start">Of all the words together, if it is known.</param>
    public static List<SpokenWord> Time(List<SpokenWord> words, double? start, double? end)
    {
        var timed = new List<SpokenWord>();
        var known = -1;
        var reached = start ?? 0;
        foreach (var (index, word) in words.Index())
        {
            // The next word that has a start of its own.
            known = known > index ? known : words.FindIndex(index + 1, next => next.Start is not null);
            known = known < 0 ? words.Count : known;

            var from = Math.Max(word.Start ?? reached, timed.LastOrDefault()?.Start ?? double.MinValue);
            var limit = known < words.Count ? words[known].Start : end;
            var share = limit > from ? (limit.Value - from) / (known - index) : UsualLength;
            reached = word.End > from ? word.End.Value : from + share;
            timed.Add(word with { Start = from, End = reached });
        }

        return timed;
    }

    /// <param name="words">Have their times.</param>
    public static Cue ToCue(IReadOnlyList<SpokenWord> words, double? start = null, double? end = null)
    {
        var pieces = new List<CuePiece>();
        ImmutableArray<CueTag> voice = [];
        foreach (var (index, word) in words.Index())
        {
            var isNewSpeaker = index == 0 || word.Speaker != words[index - 1].Speaker;
            if (index > 0 && word.Text.StartsWith(' '))
            {
                pieces.Add(new CuePiece([new CueRun(" ", isNewSpeaker ? [] : voice)]));
            }

            if (isNewSpeaker)
            {
                voice = word.Speaker == "" ? [] : [new CueTag("span", ("data-voice", word.Speaker))];
            }

            // One word is current at a time, even where their times overlap.
            var nextStart = index + 1 < words.Count ? words[index + 1].Start!.Value : double.MaxValue;
            var time = new WordTime(word.Start!.Value, Math.Min(word.End!.Value, nextStart));
            pieces.Add(new CuePiece([new CueRun(word.Text.TrimStart(), voice)], time));
        }

        return new Cue(
            Math.Min(start ?? double.MaxValue, words[0].Start!.Value),
            Math.Max(end ?? double.MinValue, words[^1].End!.Value),
            pieces
        );
    }

    private static bool Continues(string word, string part) =>
        !CueWords.AreApartUnspaced(word, part) || part.All(char.IsPunctuation);

    private static List<SpokenWord> WithSpaces(List<SpokenWord> words) =>
        [
            .. words.Select(
                (word, index) =>
                    index > 0 && NeedsSpace(words[index - 1].Text, word.Text)
                        ? word with
                        {
                            Text = $" {word.Text}",
                        }
                        : word
            ),
        ];

    private static bool NeedsSpace(string before, string word) =>
        !CueWords.AreApartUnspaced(before, word) && !word.All(".,!?;:".Contains);

    /// <summary>
    /// Finds each word in the text, and gives it the punctuation round it. Null if the two say different
    /// things, as when someone has corrected only one of them.
    /// </summary>
    private static List<SpokenWord>? AsIn(string text, List<SpokenWord> words, Budget budget)
    {
        var parts = new List<SpokenWord>();
        var position = 0;
        foreach (var word in words.Where(word => word.Text.Trim() != ""))
        {
            budget.Check();
            var letters = word.Text.Trim();
            var found = text.IndexOf(letters, position, StringComparison.OrdinalIgnoreCase);
            if (found < 0 || text[position..found].Any(char.IsLetterOrDigit))
            {
                return null;
            }

            // What comes before the last space is the former word's, and an opening quote is this one's.
            var space = text.AsSpan(position..found).LastIndexOfAny(" \n\t");
            var split = parts.Count == 0 ? position : (space < 0 ? found : position + space);
            Extend(text[position..split]);
            parts.Add(word with { Text = text[split..found] + letters });
            position = found + letters.Length;
        }

        Extend(text[position..]);
        return text[position..].Any(char.IsLetterOrDigit) ? null : parts;

        void Extend(string punctuation)
        {
            if (parts.Count > 0)
            {
                parts[^1] = parts[^1] with { Text = parts[^1].Text + punctuation };
            }
        }
    }
}
