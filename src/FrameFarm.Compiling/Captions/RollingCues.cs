using System.Text.RegularExpressions;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// YouTube's automatic captions roll: each cue repeats the line before it above its own, and a cue of 10 ms
/// holds that line between the two. This leaves each line once, in the cue in which it is spoken.
/// </summary>
internal static partial class RollingCues
{
    /// <summary>In seconds.</summary>
    private const double LongestBridge = 0.02;

    /// <summary>What YouTube writes on every cue, so it says nothing about any one of them.</summary>
    private const string UsualSettings = "align:start position:0%";

    public static List<WrittenCue> Unroll(List<WrittenCue> cues)
    {
        var rolls = cues.Zip(cues.Skip(1)).Any(pair => Rolls(pair.First, pair.Second));
        if (!rolls && !cues.Exists(cue => cue.Settings == UsualSettings && HasStamps(cue.Lines[^1])))
        {
            return cues;
        }

        var unrolled = new List<WrittenCue>();
        foreach (var (index, cue) in cues.Index())
        {
            // A line of one word has no stamps even when it is new, so it may have been said twice.
            var isOneWord = cue.Lines is [var only] && WordsOf(only).Length == 1 && !IsBridge(cue);
            var repeats = index > 0 && !isOneWord && Repeats(cues[index - 1], cue);
            var lines = repeats ? cue.Lines[1..] : cue.Lines;
            if (lines.Count > 0)
            {
                var settings = cue.Settings == UsualSettings ? "" : cue.Settings;
                unrolled.Add(cue with { Lines = lines, Settings = settings });
            }
            else if (cue.Start - unrolled[^1].End <= LongestBridge)
            {
                unrolled[^1] = unrolled[^1] with { End = Math.Max(cue.End, unrolled[^1].End) };
            }
        }

        return unrolled;
    }

    /// <summary>A song may repeat a line too, so it takes a bridge or a line of stamps to be sure.</summary>
    private static bool Rolls(WrittenCue former, WrittenCue cue)
    {
        var addsLine = cue.Lines.Count > 1 && (IsBridge(former) || HasStamps(cue.Lines[^1]));
        var holdsLine = IsBridge(cue) && HasStamps(former.Lines[^1]);
        return (addsLine || holdsLine) && Repeats(former, cue);
    }

    private static bool IsBridge(WrittenCue cue) => cue.End - cue.Start <= LongestBridge;

    private static bool HasStamps(string line) => Stamp().IsMatch(line);

    private static bool Repeats(WrittenCue former, WrittenCue cue) =>
        !HasStamps(cue.Lines[0]) && WordsOf(cue.Lines[0]).SequenceEqual(WordsOf(former.Lines[^1]));

    private static string[] WordsOf(string line) =>
        Tag().Replace(line, "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex($"<{CueTimes.Pattern}>")]
    private static partial Regex Stamp();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex Tag();
}
