using System.Globalization;
using System.Text;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Limits;

namespace FrameFarm.Native.Templates;

/// <summary>
/// Fills Mustache templates from a story's variables. Unlike in plain Mustache, a variable that is missing is
/// an error.
/// </summary>
internal sealed class Mustache
{
    /// <summary>What writing a part counts for against the limit on a story's size.</summary>
    private const int LettersPerPart = 8;

    private readonly StringBuilder _text = new();
    private readonly Stack<Value> _sections = [];
    private readonly HashSet<string> _checked = [];
    private readonly Func<string, Value?> _lookup;
    private readonly Func<string, string> _escape;
    private readonly Budget _budget;
    private readonly IEnumerable<string> _names;
    private readonly Action<string>? _warn;
    private long _work;

    private Mustache(
        Func<string, Value?> lookup,
        Func<string, string> escape,
        Budget budget,
        IEnumerable<string> names,
        Action<string>? warn
    )
    {
        _lookup = lookup;
        _escape = escape;
        _budget = budget;
        _names = names;
        _warn = warn;
    }

    /// <param name="lookup">Finds a variable by a name with no dot in it.</param>
    /// <param name="escape">What <c>{{name}}</c> goes through, and <c>{{{name}}}</c> does not.</param>
    /// <param name="names">The variables that an error may suggest.</param>
    /// <param name="warn">Is told of a section whose name looks misspelt.</param>
    /// <exception cref="AnimationException">The template is broken, or a variable is missing.</exception>
    public static string Fill(
        string template,
        Func<string, Value?> lookup,
        Func<string, string> escape,
        Budget budget,
        IEnumerable<string>? names = null,
        Action<string>? warn = null
    )
    {
        if (!template.Contains("{{", StringComparison.Ordinal))
        {
            return template;
        }

        var mustache = new Mustache(lookup, escape, budget, names ?? [], warn);
        mustache.Write(TemplateParser.Parse(template, budget));
        return mustache._text.ToString();
    }

    /// <summary>Leaves nothing that could end a tag or an attribute, even one without quotes.</summary>
    /// <remarks>
    /// A style element decodes no entities, so the signs in lengths and colours, which can end nothing, stay.
    /// </remarks>
    public static string EscapeHtml(string text) => string.Concat(text.Select(EscapeLetter));

    private static string EscapeLetter(char letter)
    {
        var isHarmless =
            !char.IsAscii(letter) || char.IsAsciiLetterOrDigit(letter) || letter is '.' or '#' or '%' or '-';
        return isHarmless
            ? letter.ToString()
            : string.Create(CultureInfo.InvariantCulture, $"&#{(int)letter};");
    }

    /// <summary>A row of CSV has only text, so the text "false" counts as false.</summary>
    private static IReadOnlyList<Value> Repeats(Value? value) =>
        value switch
        {
            null or NumberValue(0) or TextValue("" or "false") => [],
            ListValue(var items) => items,
            _ => [value],
        };

    private static Value? FieldOf(Value? value, string name) =>
        (value as ObjectValue)?.Fields.GetValueOrDefault(name);

    private void Write(List<TemplatePart> parts)
    {
        // Sections that write nothing still take time, so parts count too.
        _work += (parts.Count + 1) * LettersPerPart;
        _budget.Limits.CheckSoFar(Limit.StorySize, _work);
        foreach (var part in parts)
        {
            _budget.Limits.CheckSoFar(Limit.StorySize, _text.Length);
            _budget.Check();
            switch (part)
            {
                case TemplatePart.Literal literal:
                    _text.Append(literal.Text);
                    break;
                case TemplatePart.Variable variable:
                    var text = Require(variable.Name).ToString();
                    _text.Append(variable.IsEscaped ? _escape(text) : text);
                    break;
                case TemplatePart.Section { IsInverted: false } section:
                    WriteSection(section);
                    break;
                case TemplatePart.Section inverted when Repeats(FindSection(inverted.Name)).Count == 0:
                    Write(inverted.Parts);
                    break;
                case TemplatePart.Partial:
                    throw new AnimationException(
                        "Partials, {{> name}}, are not supported. Keep a scene in a file of its own instead."
                    );
            }
        }
    }

    private void WriteSection(TemplatePart.Section section)
    {
        foreach (var item in Repeats(FindSection(section.Name)))
        {
            _sections.Push(item);
            Write(section.Parts);
            _sections.Pop();
        }
    }

    private Value? Find(string name)
    {
        if (name == ".")
        {
            return _sections.FirstOrDefault();
        }

        // The innermost section that has the name hides the outer ones, and the story's variables.
        var parts = name.Split('.');
        var inSections = _sections.Select(section => FieldOf(section, parts[0]));
        var first = inSections.FirstOrDefault(found => found is not null) ?? _lookup(parts[0]);
        return parts.Skip(1).Aggregate(first, FieldOf);
    }

    private Value? FindSection(string name)
    {
        var value = Find(name);
        var first = name.Split('.')[0];
        if (value is null && _checked.Add(first) && Find(first) is null && Nearest(first) is { } nearest)
        {
            _warn?.Invoke(
                $"There is no variable \"{first}\", so its section counts as empty. Did you mean \"{nearest}\"?"
            );
        }

        return value;
    }

    private string? Nearest(string name)
    {
        var inSections = _sections.OfType<ObjectValue>().SelectMany(section => section.Fields.Keys);
        return Spelling.Nearest(name, inSections.Concat(_names));
    }

    private Value Require(string name)
    {
        if (Find(name) is { } value)
        {
            return value;
        }

        var advice = Nearest(name) is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : $"Set it in \"vars\", or with --var {name}=...";
        throw new AnimationException($"The template needs the variable \"{name}\". {advice}");
    }
}
