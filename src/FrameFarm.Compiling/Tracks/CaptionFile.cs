using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Tracks;

/// <param name="Start">In seconds.</param>
internal sealed record Cue(double Start, double End, string Html);

/// <summary>Reads SRT and WebVTT. Their few tags become HTML, and all else in a cue stays text.</summary>
internal static partial class CaptionFile
{
    /// <summary>Hours if any, minutes, seconds, and a fraction after SRT's comma or WebVTT's point.</summary>
    private const string Time = @"((?:[0-9]{1,3}:)?[0-9]{1,2}:[0-9]{1,2}(?:[.,][0-9]{1,3})?)";

    /// <summary>
    /// The tags that are kept, with their classes. A voice and a language also have a label.
    /// </summary>
    private const string KeptTag =
        @"<(?<closes>/)?(?<name>[ibuc]|v|lang)(?<classes>\.[^\s<>]*)?"
        + @"((?<=<(v|lang)(\.[^\s<>]*)?)[ \t](?<label>[^<>\n]*))?>";

    /// <summary>Fonts, ruby, karaoke times and SubStation's codes in braces.</summary>
    private const string IgnoredTag =
        @"(?<ignored></?(font|ruby|rt)\b[^<>\n]*>|<[0-9:.]{5,}>|\{\\[^{}\n]*\})";

    /// <param name="file">What errors call it.</param>
    public static List<Cue> Read(string text, string file, Action<Datum, string> warn, Budget budget)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n').Select(line => line.Trim()).ToList();
        var cues = new List<Cue>();
        int? firstStyled = null;
        var at = 0;
        var end = 0;
        while (at < lines.Count)
        {
            budget.Check();
            if (lines[at] == "")
            {
                at++;
                continue;
            }

            // Cues with no blank line between them share a block, whose end is looked for once.
            end = at < end ? end : EndOfBlock(lines, at);
            var kind = lines[at].Split(' ', '\t')[0];
            var timing = lines.FindIndex(at, end - at, line =>
                line.Contains("-->", StringComparison.Ordinal)
            );
            if (kind is "STYLE" or "REGION")
            {
                firstStyled ??= at;
            }

            var isHeader = kind == "WEBVTT" && timing < 0;
            at = isHeader || kind is "NOTE" or "STYLE" or "REGION" ? end : ReadCue(timing, end);
        }

        if (firstStyled is { } styled)
        {
            warn(
                Line(styled),
                "The file's own positions, colours and styles are not used. Style the element with CSS."
            );
        }
        else if (cues.Count == 0)
        {
            warn(Line(0), "The file has no cues.");
        }

        return cues;

        // Gives the index of the line after the cue.
        int ReadCue(int timing, int blockEnd)
        {
            var times = Timing().Match(timing < 0 ? "" : lines[timing]);
            if (!times.Success || Seconds(times.Groups[2]) < Seconds(times.Groups[1]))
            {
                var blamed = Line(Math.Max(at, timing));
                throw blamed.Error(
                    "A cue needs a start and a later end, as in 00:00:01,000 --> 00:00:02,500."
                );
            }

            var cueEnd = EndOfCue(lines, timing + 1, blockEnd);
            var body = string.Join('\n', lines[(timing + 1)..cueEnd]);
            var hasSettings = times.Groups[3].Length > 0;
            if (hasSettings || Tag().Matches(body).Any(tag => tag.Groups["ignored"].Success))
            {
                firstStyled ??= timing;
            }

            if (body != "")
            {
                cues.Add(new Cue(Seconds(times.Groups[1]), Seconds(times.Groups[2]), ToHtml(body, budget)));
            }

            return cueEnd;
        }

        Datum Line(int index) => new(null, file, index + 1, column: 1);
    }

    private static int EndOfBlock(List<string> lines, int start)
    {
        var blank = lines.IndexOf("", start);
        return blank < 0 ? lines.Count : blank;
    }

    /// <summary>
    /// A cue that follows with no blank line before it ends this one, and brings its number along.
    /// </summary>
    private static int EndOfCue(List<string> lines, int bodyStart, int blockEnd)
    {
        var nextTiming = lines.FindIndex(bodyStart, blockEnd - bodyStart, Timing().IsMatch);
        if (nextTiming < 0)
        {
            return blockEnd;
        }

        var isNumbered = lines[nextTiming - 1].All(char.IsAsciiDigit);
        return isNumbered ? nextTiming - 1 : nextTiming;
    }

    private static double Seconds(Group time)
    {
        var parts = time.Value.Replace(',', '.').Split(':');
        return parts.Aggregate(0.0, (sum, part) =>
            (sum * 60) + double.Parse(part, CultureInfo.InvariantCulture)
        );
    }

    private static string ToHtml(string cue, Budget budget)
    {
        var html = new StringBuilder("<span class=\"cue\">");
        var open = new Stack<string>();
        var position = 0;
        foreach (Match tag in Tag().Matches(cue))
        {
            budget.Check();
            html.Append(Escape(cue[position..tag.Index]));
            position = tag.Index + tag.Length;
            var name = tag.Groups["name"].Value.ToLowerInvariant();
            if (name == "")
            {
                continue;
            }

            var element = name is "i" or "b" or "u" ? name : "span";
            if (!tag.Groups["closes"].Success)
            {
                open.Push(element);
                var classes = Attribute("class", tag.Groups["classes"].Value.Replace('.', ' '));
                var label = Attribute(name == "lang" ? "lang" : "data-voice", tag.Groups["label"].Value);
                html.Append('<').Append(element).Append(classes).Append(label).Append('>');
            }
            else if (open.TryPeek(out var innermost) && innermost == element)
            {
                html.Append("</").Append(open.Pop()).Append('>');
            }
        }

        html.Append(Escape(cue[position..]));
        html.AppendJoin("", open.Select(element => $"</{element}>"));
        return html.Append("</span>").ToString();
    }

    private static string Attribute(string name, string value) =>
        value.Trim() == "" ? "" : $" {name}=\"{Escape(value.Trim())}\"";

    private static string Escape(string text) =>
        WebUtility.HtmlEncode(WebUtility.HtmlDecode(text)).Replace("\n", "<br>", StringComparison.Ordinal);

    [GeneratedRegex($@"^{Time}\s*-->\s*{Time}(?:\s+(.*))?$")]
    private static partial Regex Timing();

    [GeneratedRegex($"{KeptTag}|{IgnoredTag}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Tag();
}
