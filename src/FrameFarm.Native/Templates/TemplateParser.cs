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

            Parts.Add(new TemplatePart.Literal(text));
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
        var closer = sigil switch
        {
            '{' => "}" + _closer,
            '=' => "=" + _closer,
            _ => _closer,
        };
        var length = content.IndexOf(closer, StringComparison.Ordinal);
        if (length < 0)
        {
            throw sigil == '='
                ? BrokenDelimiters(start)
                : Broken(start, $"is never closed. End the tag with {closer}.");
        }

        _position = _template.Length - content.Length + length + closer.Length;
        AddTag(sigil, Trim(content[..length]), start);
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
                var section = new TemplatePart.Section(name, IsInverted: sigil == '^', []);
                Parts.Add(section);
                _open.Push((section, start));
                _budget.Limits.CheckSoFar(Limit.ExpressionDepth, _open.Count);
                break;
            case '=':
                SetDelimiters(name, start);
                break;
            case '>':
                Parts.Add(new TemplatePart.Partial());
                break;
            case '!':
                break;
            default:
                Parts.Add(new TemplatePart.Variable(name, IsEscaped: sigil is not ('&' or '{')));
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

    private void SetDelimiters(string pair, int start)
    {
        var delimiters = pair.Split(Spaces.ToCharArray(), count: 3, StringSplitOptions.RemoveEmptyEntries);
        if (delimiters.Length != 2 || delimiters.Any(delimiter => delimiter.Length > LongestDelimiter))
        {
            throw BrokenDelimiters(start);
        }

        _opener = delimiters[0];
        _closer = delimiters[1];
    }

    private void Count()
    {
        _budget.Limits.CheckSoFar(Limit.TemplateParts, ++_tagsAndLines);
        _budget.Check();
    }

    private AnimationException BrokenDelimiters(int start) =>
        Broken(
            start,
            $"starts with =, so it must give two short delimiters, as in {_opener}=<% %>={_closer}. "
                + "To write a variable, leave out the =."
        );

    private AnimationException Broken(int tagStart, string complaint)
    {
        var line = _template.AsSpan(0, tagStart).Count('\n') + 1;
        var tag = _template.AsSpan(tagStart, Math.Min(_template.Length - tagStart, LongestQuote));
        var closer = tag.IndexOf(_closer, StringComparison.Ordinal);
        var quote = closer > 0 ? tag[..(closer + _closer.Length)] : tag;
        var oneLine = quote.ToString().ReplaceLineEndings(" ").TrimEnd();
        return new AnimationException($"The template is broken: in its line {line}, {oneLine} {complaint}");
    }
}
