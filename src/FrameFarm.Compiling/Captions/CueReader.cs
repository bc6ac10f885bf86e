using System.Text.RegularExpressions;

namespace FrameFarm.Compiling.Captions;

/// <summary>A cue as its file has it, with its settings and its tags still unread.</summary>
/// <param name="Line">The number of the line that has its times.</param>
internal sealed record WrittenCue(double Start, double End, string Settings, List<string> Lines, int Line);

/// <summary>
/// Finds the cues in WebVTT, as https://www.w3.org/TR/webvtt1/#file-parsing does, and in SRT. SRT has no
/// standard, so as in players, a cue's text is all that comes before the next cue.
/// </summary>
internal sealed partial class CueReader
{
    private const string BadTimes =
        "A cue needs a start and a later end, as in 00:00:01,000 --> 00:00:02,500.";

    private readonly CaptionSource _source;
    private readonly string[] _written;
    private readonly string[] _lines;
    private readonly List<WrittenCue> _cues = [];

    /// <summary>The cue that text goes to.</summary>
    private WrittenCue? _open;

    /// <summary>What lies between this line and the last one that had anything on it.</summary>
    private LineGap _gap = LineGap.EmptyLine;
    private bool _isSkipping;
    private int? _firstStray;

    public CueReader(string text, CaptionSource source)
    {
        _source = source;

        // A program that writes CRLF to a text stream on Windows doubles the CR.
        _written = text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .ReplaceLineEndings("\n")
            .Split('\n');

        // Files that were joined have byte order marks inside, and old ones end in Ctrl-Z or in padding.
        _lines = Array.ConvertAll(_written, line => line.Trim('\uFEFF', '\u001A', '\0').Trim());
        IsWebVtt = KeywordOf(Array.Find(_lines, line => line != "") ?? "") == "WEBVTT";
    }

    private enum LineGap
    {
        None,

        /// <summary>It ends a block of SRT, but not a cue of WebVTT.</summary>
        LineOfSpaces,
        EmptyLine,
    }

    public bool IsWebVtt { get; }

    /// <summary>As the header gives it. It is known once the cues are read.</summary>
    public string? Language { get; private set; }

    private bool HasText => _open is { Lines.Count: > 0 };

    public List<WrittenCue> Read()
    {
        for (var at = 0; at < _lines.Length; at++)
        {
            _source.Budget.Check();
            if (_lines[at] == "")
            {
                var endsBlock = _gap == LineGap.EmptyLine || _written[at] == "" || !IsWebVtt;
                _gap = endsBlock ? LineGap.EmptyLine : LineGap.LineOfSpaces;
                _isSkipping = false;
                continue;
            }

            ReadLine(at);
            _gap = LineGap.None;
        }

        ReportStrayText();
        return _cues.FindAll(cue => cue.Lines.Count > 0);
    }

    private static string KeywordOf(string line) => line.Split([' ', '\t'], 2)[0];

    private static bool IsNumber(string line) => line.All(char.IsAsciiDigit);

    private void ReadLine(int at)
    {
        var line = _lines[at];

        // After a line of spaces, a cue that has no text yet goes on. YouTube starts its cues so.
        var startsBlock =
            _gap == LineGap.EmptyLine || (_gap == LineGap.LineOfSpaces && (HasText || _open is null));
        if (Timing().Match(line) is { Success: true } times)
        {
            Open(times, at);
        }
        else if (_isSkipping)
        {
            NoteLanguage(line);
        }
        else if (startsBlock && KeywordOf(line) is "WEBVTT" or "NOTE" or "STYLE" or "REGION")
        {
            SkipBlock(KeywordOf(line), at);
        }
        else if (IsIdentifier(at, startsBlock))
        {
            _open = null;
        }
        else if (startsBlock && BrokenTimingFrom(at) is { } broken)
        {
            Refuse(broken);
        }
        else
        {
            AddText(at);
        }
    }

    private void Open(Match times, int at)
    {
        var start = CueTimes.Seconds(times.Groups["start"].Value);
        var end = CueTimes.Seconds(times.Groups["end"].Value);
        if (end < start)
        {
            Refuse(at);
            return;
        }

        _isSkipping = false;
        _open = new WrittenCue(start, end, times.Groups["settings"].Value, [], at + 1);
        _cues.Add(_open);
    }

    /// <summary>WebVTT's parser goes on after a cue that it cannot read.</summary>
    private void Refuse(int at)
    {
        if (!IsWebVtt)
        {
            throw _source.At(at + 1).Error(BadTimes);
        }

        _source.Warn(at + 1, $"This cue is left out. {BadTimes.Replace(",000", ".000").Replace(",5", ".5")}");
        _open = null;
        _isSkipping = true;
    }

    private void SkipBlock(string keyword, int at)
    {
        if (keyword is "STYLE" or "REGION")
        {
            _source.WarnOfStyle(at + 1, $"A {keyword} block");
        }

        _open = null;
        _isSkipping = true;
    }

    private void NoteLanguage(string line)
    {
        const string Header = "Language:";
        if (_cues.Count == 0 && line.StartsWith(Header, StringComparison.Ordinal))
        {
            Language = line[Header.Length..].Trim();
        }
    }

    /// <summary>Whether a line names or numbers the cue after it.</summary>
    private bool IsIdentifier(int at, bool startsBlock)
    {
        var isNumber = IsNumber(_lines[at]);
        var next = at + 1;

        // Some SRT has an empty line after every line.
        while (startsBlock && isNumber && !IsWebVtt && _lines.ElementAtOrDefault(next) == "")
        {
            next++;
        }

        // A cue that follows with no empty line before it brings its number along.
        return (startsBlock || isNumber) && next < _lines.Length && Timing().IsMatch(_lines[next]);
    }

    /// <summary>
    /// The line of a block that was meant to have a cue's times, if the block was meant for a cue.
    /// </summary>
    private int? BrokenTimingFrom(int at)
    {
        if (NearTiming().IsMatch(_lines[at]))
        {
            return at;
        }

        var next = _lines.ElementAtOrDefault(at + 1) ?? "";
        var isNumbered = _gap == LineGap.EmptyLine && IsNumber(_lines[at]) && (HasText || _open is null);
        return NearTiming().IsMatch(next) && !Timing().IsMatch(next) ? at + 1
            : isNumbered ? at
            : null;
    }

    private void AddText(int at)
    {
        // An editor that trims lines leaves an empty one between the times and the text of YouTube's cues.
        if (_open is null || (IsWebVtt && _gap == LineGap.EmptyLine && HasText))
        {
            _firstStray ??= at + 1;
            _open = null;
            _isSkipping = true;
            return;
        }

        if (_gap == LineGap.LineOfSpaces && HasText)
        {
            _open.Lines.Add("");
        }

        _open.Lines.Add(_lines[at]);
    }

    private void ReportStrayText()
    {
        if (_firstStray is not { } line)
        {
            return;
        }

        if (_cues.Count == 0 && !IsWebVtt)
        {
            throw _source.At(line).Error($"This is not SRT, WebVTT or a transcript in JSON. {BadTimes}");
        }

        _source.Warn(line, "This text is in no cue, so it is left out. Give it times, or join it to a cue.");
    }

    /// <summary>A word processor turns the arrow's hyphens into a dash.</summary>
    [GeneratedRegex(
        $@"^(?<start>{CueTimes.Pattern})\s*[-–—]{{1,3}} ?>\s*(?<end>{CueTimes.Pattern})"
            + @"(?![0-9:.,])\s*(?<settings>.*)$"
    )]
    private static partial Regex Timing();

    [GeneratedRegex(@"^-?[0-9][0-9:.,\s]*-->|-->\s*-?[0-9]+:|^-?[0-9]+:[0-9]+:[0-9]+[.,][0-9]")]
    private static partial Regex NearTiming();
}
