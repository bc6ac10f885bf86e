using System.Collections.Immutable;
using System.Net;
using System.Text.RegularExpressions;
using FrameFarm.Limits;

namespace FrameFarm.Compiling.Captions;

/// <summary>
/// Reads the text of one cue: WebVTT's tags (https://www.w3.org/TR/webvtt1/#cue-text-parsing-rules), and
/// those that SRT borrows from HTML and SubStation. All else stays text.
/// </summary>
internal sealed partial class CueMarkup(WrittenCue cue, bool isWebVtt, CaptionSource source)
{
    /// <summary>The classes that have a colour: https://www.w3.org/TR/webvtt1/#default-classes.</summary>
    private static readonly string[] Colors =
    [
        "white",
        "lime",
        "cyan",
        "red",
        "yellow",
        "magenta",
        "blue",
        "black",
    ];

    private readonly List<CueRun> _runs = [];

    /// <summary>Each with the name of the tag that closes it. One tag may open several.</summary>
    private readonly List<(string Name, CueTag[] Tags)> _open = [];
    private ImmutableArray<CueTag> _tags = [];
    private CuePlacement _placement = CueSettings.Read(cue, source);
    private double? _stamp;

    public Cue Read()
    {
        var text = string.Join('\n', cue.Lines);
        var position = 0;
        foreach (Match tag in Tag().Matches(text))
        {
            source.Budget.Check();
            AddText(text[position..tag.Index]);
            position = tag.Index + tag.Length;
            if (!TryApply(tag.Groups))
            {
                AddText(tag.Value);
            }
        }

        AddText(text[position..]);
        return new Cue(cue.Start, cue.End, [new CuePiece(_runs)])
        {
            Placement = source.UsesStyles && !_placement.IsUsual ? _placement : null,
        };
    }

    /// <summary>Whether a tag becomes the HTML element of its own name.</summary>
    private static bool IsElement(string tag) =>
        tag is "i" or "b" or "u" or "s" or "em" or "strong" or "ruby" or "rt";

    private void AddText(string written)
    {
        var text = WebUtility.HtmlDecode(written).Replace("\0", "", StringComparison.Ordinal);
        foreach (var (index, line) in text.Split('\n').Index())
        {
            if (index > 0)
            {
                _runs.Add(new CueRun(CueRun.LineBreak, _tags, _stamp));
            }

            if (line != "")
            {
                _runs.Add(new CueRun(line, _tags, _stamp));
            }
        }
    }

    /// <summary>False for what only looks like a tag.</summary>
    private bool TryApply(GroupCollection tag)
    {
        if (tag["stamp"].Success)
        {
            // An empty run keeps a stamp that only ends the word before it.
            _stamp = Math.Clamp(CueTimes.Seconds(tag["stamp"].Value), _stamp ?? cue.Start, cue.End);
            _runs.Add(new CueRun("", _tags, _stamp));
            return true;
        }

        if (tag["codes"].Success)
        {
            Array.ForEach(tag["codes"].Value.Split('\\', StringSplitOptions.RemoveEmptyEntries), ApplyCode);
            return true;
        }

        var name = tag["name"].Value.ToLowerInvariant();
        var label = WebUtility.HtmlDecode(tag["label"].Value).Trim();
        var isText = isWebVtt ? tag["brace"].Success : name is "i" or "b" or "u" or "c" && label != "";
        var classes = tag["classes"].Value.Split('.', StringSplitOptions.RemoveEmptyEntries);
        return !isText && TryApply(name, tag["closes"].Success, classes, label);
    }

    private bool TryApply(string name, bool closes, string[] classes, string label)
    {
        switch (name)
        {
            case "ruby" when closes:
                // The last annotation's end tag may be left out.
                Close("rt");
                Close(name);
                return true;
            case var _ when closes && (IsElement(name) || name is "c" or "v" or "lang" or "font"):
                Close(name);
                return true;
            case var _ when IsElement(name):
                Open(name, name, classes);
                return true;
            case "c" or "v" or "lang":
                Open(
                    name,
                    "span",
                    classes,
                    (name == "lang" ? "lang" : "data-voice", name == "c" ? "" : label)
                );
                return true;
            case "font":
                OpenFont(label);
                return true;
            case "br":
                AddText(CueRun.LineBreak);
                return true;
            case var _ when isWebVtt && (closes || IsClosed(name)):
                source.Warn(
                    cue.Line,
                    "A tag that WebVTT does not have is left out. To show a <, write &lt;."
                );
                return true;
            default:
                return false;
        }
    }

    /// <summary>What has no end tag is meant to be read, as <c>&lt;laughs&gt;</c> is.</summary>
    private bool IsClosed(string name) =>
        cue.Lines.Exists(line => line.Contains($"</{name}>", StringComparison.OrdinalIgnoreCase));

    /// <summary>One of SubStation's override codes, without its backslash.</summary>
    private void ApplyCode(string code)
    {
        source.Budget.Check();
        switch (code.Trim())
        {
            case ['a', 'n', >= '1' and <= '9' and var key]:
                _placement = CueSettings.OfKey(key - '0');
                break;
            case ['i' or 'b' or 'u' or 's', '0' or '1'] written:
                TryApply(written[..1], closes: written[1] == '0', [], "");
                break;
            case "c" or "1c":
                Close("font");
                break;
            case var written when ColorCode().Match(written) is { Success: true } color:
                var bgr = color.Groups[1].Value.PadLeft(6, '0');
                Close("font");
                Push("font", Colored($"#{bgr[4..]}{bgr[2..4]}{bgr[..2]}"));
                break;
            default:
                source.WarnOfStyle(cue.Line, @"A code in braces other than \an, \c, \i, \b, \u and \s");
                break;
        }
    }

    /// <summary>
    /// Colours go on elements round the one with the classes, so that the story's CSS wins.
    /// </summary>
    private void Open(string name, string element, string[] classes, params (string, string)[] attributes)
    {
        var background = classes.LastOrDefault(each =>
            each is ['b', 'g', '_', ..] && Colors.Contains(each[3..])
        );
        CueTag[] behind =
            background is not null && source.UsesStyles
                ? [new("span", ("style", $"background: {background[3..]}"))]
                : [];
        var own = new CueTag(element, [("class", string.Join(' ', classes)), .. attributes]);

        // YouTube puts a <c> with no class round each word, which would only be in the way of selectors.
        var isIdle = name == "c" && classes.Length == 0 && _stamp is not null;
        Push(name, isIdle ? [] : [.. behind, .. Colored(classes.LastOrDefault(Colors.Contains)), own]);
    }

    private void OpenFont(string attributes)
    {
        var color = FontColor().Match(attributes);
        if (FontColor().Replace(attributes, "").Contains('='))
        {
            source.WarnOfStyle(cue.Line, "The face or size of a <font>");
        }

        Push("font", Colored(color.Success ? color.Groups[1].Value : null));
    }

    private CueTag[] Colored(string? color) =>
        color is not null && source.UsesStyles ? [new CueTag("font", ("color", color))] : [];

    private void Push(string name, CueTag[] tags)
    {
        _open.Add((name, tags));
        _tags = _tags.AddRange(tags);
        source
            .At(cue.Line)
            .Check(source.Budget.Limits, Limit.ElementDepth, Math.Max(_open.Count, _tags.Length));
    }

    /// <summary>WebVTT closes only the innermost tag. In SRT, tags may cross.</summary>
    private void Close(string name)
    {
        var index = _open.FindLastIndex(open => open.Name == name);
        if (index >= 0 && (index == _open.Count - 1 || !isWebVtt))
        {
            _tags = _tags.RemoveRange(_open[index].Tags);
            _open.RemoveAt(index);
        }
    }

    [GeneratedRegex(
        $@"<(?<stamp>{CueTimes.Pattern})>"
            + @"|<(?<closes>/)?(?<name>[a-z][a-z0-9]*)(?<classes>\.[^\s<>]*)?([ \t](?<label>[^<>\n]*))?/?>"
            + @"|\{(?<codes>\\[^{}\n]*)\}"
            + @"|(?<brace>\{)(?<closes>/)?(?<name>[ibu])\}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Tag();

    [GeneratedRegex(
        """\bcolor\s*=\s*["']?(#?\w+)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FontColor();

    /// <summary>Blue comes first.</summary>
    [GeneratedRegex("^1?c&?H(?:00)?([0-9A-Fa-f]{1,6})&?$")]
    private static partial Regex ColorCode();
}
