using FrameFarm.Animation;
using FrameFarm.Limits;

namespace FrameFarm.Native.Templates;

/// <summary>
/// Parses Mustache (https://mustache.github.io/mustache.5.html) in one pass. A template is a stranger's text,
/// so the parser is our own: a library's loops cannot be held to the budget.
/// </summary>
internal sealed class TemplateParser
{
    private const string Spaces = " \t\n\v\f\r";

    /// <summary>A search for a delimiter costs up to its length at each letter of the template.</summary>
    private const int LongestDelimiter = 64;

    /// <summary>Room for two delimiters, and any likely space round them.</summary>
    private const int LongestPair = 1024;

    private const int LongestQuote = 40;

    private readonly string _template;
    private readonly Budget _budget;
    private readonly List<TemplatePart> _top = [];
    private readonly Stack<(TemplatePart.Section Section, int Start)> _open = [];

    /// <summary>
    /// The blank literals of this line, each by the list that it is in and its index there.
    /// </summary>
    private readonly List<(List<TemplatePart> Parts, int Index)> _blanks = [];

    private string _opener = "{{";
    private string _closer = "}}";
    private int _position;
    private int _tagsAndLines;
    private bool _lineHasTag;
    private bool _lineHasContent;

    private TemplateParser(string template, Budget budget)
    {
        _template = template;
        _budget = budget;
    }

    private List<TemplatePart> Parts => _open.TryPeek(out var open) ? open.Section.Parts : _top;

    /// <exception cref="AnimationException">The template is broken.</exception>
    /// <exception cref="LimitException">The template is too long or too deep.</exception>
    public static List<TemplatePart> Parse(string template, Budget budget) =>
        new TemplateParser(template, budget).Parse();

    private static string Trim(ReadOnlySpan<char> text) => text.Trim(Spaces).ToString();

    private List<TemplatePart> Parse()
    {
        while (_position < _template.Length)
        {
            var tagStart = _template.IndexOf(_opener, _position, StringComparison.Ordinal);
            ReadTextUpTo(tagStart < 0 ? _template.Length : tagStart);
            if (tagStart >= 0)
            {
                ReadTag(tagStart);
            }
        }

        EndLine();
        if (_open.TryPeek(out var open))
        {
            throw Broken(
                open.Start,
                $"is never closed. End the section with {_opener}/{open.Section.Name}{_closer}."
            );
        }

        return _top;
    }

    private void ReadTextUpTo(int end)
    {
        while (_position < end)
        {
            var newline = _template.IndexOf('\n', _position, end - _position);
            var text = _template[_position..(newline < 0 ? end : newline + 1)];
            _position += text.Length;
            if (!text.AsSpan().TrimStart(Spaces).IsEmpty)
            {
                _lineHasContent = true;
            }
            else
            {
                _blanks.Add((Parts, Parts.Count));
            }

            Parts.Add(new TemplatePart.Literal(text) { Start = _position - text.Length });
            if (newline >= 0)
            {
                Count();
                EndLine();
            }
        }
    }

    /// <summary>
    /// A line of nothing but spaces and tags that write nothing is "standalone", and leaves no trace.
    /// </summary>
    private void EndLine()
    {
        if (_lineHasTag && !_lineHasContent)
        {
            foreach (var (parts, index) in _blanks)
            {
                parts[index] = new TemplatePart.Literal("");
            }
        }

        _blanks.Clear();
        _lineHasTag = false;
        _lineHasContent = false;
    }

    private void ReadTag(int start)
    {
        _lineHasTag = true;
        var inside = _template.AsSpan(start + _opener.Length).TrimStart(Spaces);
        var sigil = inside.IsEmpty ? default : inside[0];
        var hasSigil = sigil is '#' or '^' or '/' or '!' or '>' or '=' or '&' or '{';
        var content = hasSigil ? inside[1..] : inside;
        if (sigil == '=' && TrySetDelimiters(content))
        {
            return;
        }

        var isRaw = sigil is '&' or '{';
        var closer = sigil == '{' ? "}" + _closer : _closer;
        var written = isRaw ? content.TrimStart(Spaces) : inside;
        if (written is ['=' or '\'', ..])
        {
            ReadExpression(written, closer, isRaw, start);
            return;
        }

        var length = content.IndexOf(closer, StringComparison.Ordinal);
        if (length < 0)
        {
            throw Broken(start, $"is never closed. End the tag with {closer}.");
        }

        MovePast(content, length + closer.Length);
        AddTag(sigil, Trim(content[..length]), start);
    }

    /// <param name="rest">The template from some place to its end.</param>
    private void MovePast(ReadOnlySpan<char> rest, int length) =>
        _position = _template.Length - rest.Length + length;

    /// <summary>Reads <c>{{= a + b}}</c>, or <c>{{'text'}}</c>, which needs no equals sign.</summary>
    private void ReadExpression(ReadOnlySpan<char> rest, string closer, bool isRaw, int start)
    {
        var length = IndexOutsideQuotes(rest, closer);
        var source = length < 0 ? "" : Trim(rest[..length]);
        if (source is "" or [.., '='])
        {
            throw rest[0] == '='
                ? BrokenExpression(start)
                : Broken(start, $"is never closed. End the text with ', and the tag with {closer}.");
        }

        MovePast(rest, length + closer.Length);
        Count();
        Parts.Add(
            new TemplatePart.Insertion(source, IsExpression: true, IsEscaped: !isRaw) { Start = start }
        );
        _lineHasContent = true;
    }

    private static int IndexOutsideQuotes(ReadOnlySpan<char> expression, string closer)
    {
        var isQuoted = false;
        for (var at = 0; at < expression.Length; at++)
        {
            if (!isQuoted && expression[at..].StartsWith(closer, StringComparison.Ordinal))
            {
                return at;
            }

            if (expression[at..] is ['\\', '\'', ..])
            {
                at++;
            }
            else if (expression[at] == '\'')
            {
                isQuoted = !isQuoted;
            }
        }

        return -1;
    }

    private void AddTag(char sigil, string name, int start)
    {
        if (sigil == '/')
        {
            CloseSection(name, start);
            return;
        }

        Count();
        switch (sigil)
        {
            case '#' or '^':
                var section = new TemplatePart.Section(name, IsInverted: sigil == '^', []) { Start = start };
                Parts.Add(section);
                _open.Push((section, start));
                _budget.Limits.CheckSoFar(Limit.ExpressionDepth, _open.Count);
                break;
            case '>':
                Parts.Add(new TemplatePart.Partial { Start = start });
                break;
            case '!':
                break;
            default:
                Parts.Add(
                    new TemplatePart.Insertion(
                        name,
                        IsExpression: false,
                        IsEscaped: sigil is not ('&' or '{')
                    )
                    {
                        Start = start,
                    }
                );
                _lineHasContent = true;
                break;
        }
    }

    private void CloseSection(string name, int start)
    {
        if (!_open.TryPop(out var open))
        {
            throw Broken(start, "ends a section that was never opened. Remove it.");
        }

        if (open.Section.Name != name)
        {
            throw Broken(
                start,
                $"comes while the section \"{open.Section.Name}\" is open. End that one first."
            );
        }
    }

    /// <summary>Reads <c>{{=&lt;% %&gt;=}}</c>. Any other tag that starts with = is an expression.</summary>
    /// <param name="rest">What follows the first equals sign.</param>
    private bool TrySetDelimiters(ReadOnlySpan<char> rest)
    {
        var closer = "=" + _closer;
        var length = rest[..Math.Min(rest.Length, LongestPair)].IndexOf(closer, StringComparison.Ordinal);
        var pair = rest[..Math.Max(0, length)].ToString();

        // In {{=a}}{{=<% %>=}} the end that was found is a later tag's.
        var earlierEnd = pair.IndexOf(_closer, StringComparison.Ordinal);
        var spansTags =
            earlierEnd >= 0
            && pair.IndexOf(_opener, earlierEnd + _closer.Length, StringComparison.Ordinal) >= 0;
        var delimiters = pair.Split(Spaces.ToCharArray(), count: 3, StringSplitOptions.RemoveEmptyEntries);
        if (
            spansTags
            || delimiters.Length != 2
            || delimiters.Any(delimiter => delimiter.Length > LongestDelimiter)
        )
        {
            return false;
        }

        MovePast(rest, length + closer.Length);
        Count();
        _opener = delimiters[0];
        _closer = delimiters[1];
        return true;
    }

    private void Count()
    {
        _budget.Limits.CheckSoFar(Limit.TemplateParts, ++_tagsAndLines);
        _budget.Check();
    }

    private AnimationException BrokenExpression(int start) =>
        Broken(
            start,
            $"starts with =, so it must hold an expression, as in {_opener}= a + b{_closer}, "
                + $"or give two short delimiters, as in {_opener}=<% %>={_closer}."
        );

    private AnimationException Broken(int tagStart, string complaint)
    {
        var line = _template.AsSpan(0, tagStart).Count('\n') + 1;
        var tag = _template.AsSpan(tagStart, Math.Min(_template.Length - tagStart, LongestQuote));
        var closer = tag.IndexOf(_closer, StringComparison.Ordinal);
        var quote = closer > 0 ? tag[..(closer + _closer.Length)] : tag;
        var oneLine = quote.ToString().ReplaceLineEndings(" ").TrimEnd();
        return new AnimationException($"The template is broken: in its line {line}, {oneLine} {complaint}")
        {
            Offset = tagStart,
        };
    }
}
