using System.Text;
using FrameFarm.Bundles;

namespace FrameFarm.Compiling.Captions;

/// <summary>Writes cues for a subtitle track, which keeps their lines, italics, bold and underlining.</summary>
internal static class CueSubtitles
{
    public static Subtitle[] Of(IEnumerable<Cue> cues) =>
        [.. cues.Select(cue => new Subtitle(cue.Start, cue.End, TextOf(cue))).Where(cue => cue.Text != "")];

    private static string TextOf(Cue cue)
    {
        var lines = new List<List<CueRun>> { new() };
        foreach (var run in cue.Runs)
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
