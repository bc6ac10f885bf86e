using System.Text;
using FrameFarm.Bundles;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// Writes cues for a subtitle track, which keeps their lines, italics, bold and underlining.
/// </summary>
internal static class CueSubtitles
{
    public static Subtitle[] Of(IEnumerable<Cue> cues) =>
        [.. cues.Select(cue => new Subtitle(cue.Start, cue.End, TextOf(cue))).Where(cue => cue.Text != "")];

    /// <summary>
    /// An MP4's timed text cannot overlap, so cues that do become one for as long as they share.
    /// </summary>
    public static List<Subtitle> OneAtATime(List<Subtitle> cues, Budget budget)
    {
        var starts = Enumerable.Range(0, cues.Count).ToLookup(index => Rounded(cues[index].Start));
        var times = cues.SelectMany(cue => new[] { cue.Start, cue.End }).Select(Rounded).Distinct().Order();
        var shown = new SortedSet<int>();
        var single = new List<Subtitle>();
        foreach (var (start, end) in times.Zip(times.Skip(1)))
        {
            budget.Check();
            shown.UnionWith(starts[start]);
            shown.RemoveWhere(index => Rounded(cues[index].End) <= start);
            if (shown.Count > 0)
            {
                single.Add(
                    new Subtitle(start, end, string.Join('\n', shown.Select(index => cues[index].Text)))
                );
            }
        }

        return single;

        // Times that differ only by the error of a sum are one.
        static double Rounded(double seconds) => Math.Round(seconds, 6);
    }

    private static string TextOf(Cue cue)
    {
        var lines = new List<List<CueRun>> { new() };

        // Timed text has no ruby, and an annotation in the line would say its word twice.
        foreach (var run in cue.Runs.Where(run => !run.Tags.Any(tag => tag.Element == "rt")))
        {
            if (run.Text == CueRun.LineBreak)
            {
                lines.Add([]);
            }
            else
            {
                lines[^1].Add(run);
            }
        }

        // An empty line would end the cue.
        var written = lines.Where(line => !line.TrueForAll(run => string.IsNullOrWhiteSpace(run.Text)));
        return string.Join('\n', written.Select(LineOf));
    }

    private static string LineOf(List<CueRun> runs)
    {
        var line = new StringBuilder();
        string[] open = [];
        foreach (var run in runs.Where(run => run.Text != "").Append(new CueRun("", [])))
        {
            string[] tags = [.. run.Tags.Select(NameOf).OfType<string>().Distinct()];
            var kept = tags.AsSpan().CommonPrefixLength(open);
            line.AppendJoin("", Enumerable.Reverse(open[kept..]).Select(name => $"</{name}>"));
            line.AppendJoin("", tags[kept..].Select(name => $"<{name}>"));
            line.Append(Escape(run.Text));
            open = tags;
        }

        return line.ToString().Trim();
    }

    private static string? NameOf(CueTag tag) =>
        tag.Element switch
        {
            "i" or "em" => "i",
            "b" or "strong" => "b",
            "u" => "u",
            _ => null,
        };

    private static string Escape(string text) =>
        text.ReplaceLineEndings(" ").Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
}
