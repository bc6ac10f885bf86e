using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Compiling.Data;

namespace FrameFarm.Compiling.Tracks;

/// <param name="Start">In seconds.</param>
internal sealed record Cue(double Start, double End, string Html);

/// <summary>Reads SRT and WebVTT. Their few tags become HTML, and all else in a cue stays text.</summary>
internal static partial class CaptionFile
{
    private const string Time = @"((?:[0-9]{1,3}:)?[0-9]{1,2}:[0-9]{1,2}(?:[.,][0-9]{1,3})?)";

    /// <param name="file">What errors call it.</param>
    public static List<Cue> Read(string text, string file, Action<Datum, string> warn)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n').Select(line => line.Trim()).ToList();
        var cues = new List<Cue>();
        int? styled = null;
        for (var at = 0; at < lines.Count; at++)
        {
            var next = lines.FindIndex(at, line => line == "") is >= 0 and var blank ? blank : lines.Count;
            var kind = at == next ? "NOTE" : lines[at].Split(' ', '\t')[0];
            var timing =
                at == next
                    ? -1
                    : lines.FindIndex(at, next - at, line => line.Contains("-->", StringComparison.Ordinal));
            if (kind is "NOTE" or "STYLE" or "REGION" || (kind == "WEBVTT" && timing < 0))
            {
                styled ??= kind is "STYLE" or "REGION" ? at : null;
                at = next;
                continue;
            }

            var times = Timing().Match(timing < 0 ? "" : lines[timing]);
            if (!times.Success || Seconds(times.Groups[2]) < Seconds(times.Groups[1]))
            {
                throw Line(Math.Max(at, timing))
                    .Error("A cue needs a start and a later end, as in 00:00:01,000 --> 00:00:02,500.");
            }

            // A cue that follows with no blank line before it ends this one, and brings its number along.
            if (lines.FindIndex(timing + 1, next - timing - 1, Timing().IsMatch) is >= 0 and var following)
            {
                next = following - (lines[following - 1].All(char.IsAsciiDigit) ? 1 : 0);
            }

            var body = string.Join('\n', lines[(timing + 1)..next]);
            styled ??=
                times.Groups[3].Length > 0 || Tag().Matches(body).Any(tag => tag.Groups["ignored"].Success)
                    ? timing
                    : null;
            cues.AddRange(
                body == "" ? [] : [new Cue(Seconds(times.Groups[1]), Seconds(times.Groups[2]), ToHtml(body))]
            );
            at = next - 1;
        }

        if (styled is not null || cues.Count == 0)
        {
            warn(
                Line(styled ?? 0),
                styled is null
                    ? "The file has no cues."
                    : "The file's own positions, colours and styles are not used. Style the element with CSS."
            );
        }

        return cues;

        Datum Line(int index) => new(null, file, index + 1, column: 1);
    }

    private static double Seconds(Group time) =>
        time
            .Value.Replace(',', '.')
            .Split(':')
            .Aggregate(0.0, (sum, part) => (sum * 60) + double.Parse(part, CultureInfo.InvariantCulture));

    private static string ToHtml(string cue)
    {
        var html = new StringBuilder("<span class=\"cue\">");
        var open = new Stack<string>();
        var position = 0;
        foreach (Match tag in Tag().Matches(cue))
        {
            html.Append(Escape(cue[position..tag.Index]));
            position = tag.Index + tag.Length;
            var name = tag.Groups["name"].Value.ToLowerInvariant();
            var element = name is "i" or "b" or "u" ? name : "span";
            if (name != "" && !tag.Groups["closes"].Success)
            {
                open.Push(element);
                html.Append('<')
                    .Append(element)
                    .Append(Attribute("class", tag.Groups["classes"].Value.Replace('.', ' ')))
                    .Append(Attribute(name == "lang" ? "lang" : "data-voice", tag.Groups["label"].Value))
                    .Append('>');
            }
            else if (name != "" && open.TryPeek(out var innermost) && innermost == element)
            {
                html.Append("</").Append(open.Pop()).Append('>');
            }
        }

        return html.Append(Escape(cue[position..]))
            .AppendJoin("", open.Select(element => $"</{element}>"))
            .Append("</span>")
            .ToString();
    }

    private static string Attribute(string name, string value) =>
        value.Trim() == "" ? "" : $" {name}=\"{Escape(value.Trim())}\"";

    private static string Escape(string text) =>
        WebUtility.HtmlEncode(WebUtility.HtmlDecode(text)).Replace("\n", "<br>", StringComparison.Ordinal);

    [GeneratedRegex($@"^{Time}\s*-->\s*{Time}(?:\s+(.*))?$")]
    private static partial Regex Timing();

    [GeneratedRegex(
        @"<(?<closes>/)?(?<name>[ibuc]|v|lang)(?<classes>\.[^\s<>]*)?((?<=<(v|lang)(\.[^\s<>]*)?)[ \t](?<label>[^<>\n]*))?>"
            + @"|(?<ignored></?(font|ruby|rt)\b[^<>\n]*>|<[0-9:.]{5,}>|\{\\[^{}\n]*\})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Tag();
}
