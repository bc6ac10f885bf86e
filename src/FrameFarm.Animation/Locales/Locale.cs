namespace FrameFarm.Animation.Locales;

/// <summary>
/// How a language and region write numbers and dates. The facts come from a table inside the assembly and
/// never from the system, whose data differs from one machine to the next.
/// </summary>
internal sealed class Locale
{
    public const string Default = "en";

    private static readonly Lazy<Dictionary<string, Locale>> All = new(ReadTable);

    private readonly Lazy<Dictionary<string, string>> _facts;
    private readonly Locale? _parent;

    private Locale(string facts, Locale? parent)
    {
        _parent = parent;
        _facts = new(() => ReadFacts(facts));
    }

    public string this[string fact] => Lookup(fact) ?? throw new KeyNotFoundException(fact);

    /// <summary>Finds the closest match for a tag such as <c>pt-BR</c>.</summary>
    public static Locale Find(string tag)
    {
        if (Closest(All.Value, tag.Replace('_', '-')) is { } locale)
        {
            return locale;
        }

        var languages = All.Value.Keys.Where(known => !known.Contains('-'));
        throw new AnimationException(
            $"The locale '{tag}' is not supported. {Spelling.Suggest(tag, languages)}"
        );
    }

    public string? Lookup(string fact) => _facts.Value.GetValueOrDefault(fact) ?? _parent?.Lookup(fact);

    public string Nth(string fact, int index) => this[fact].Split('|')[index];

    private static Dictionary<string, string> ReadFacts(string line)
    {
        var pairs = line.Split('\t').Select(fact => fact.Split('=', 2));
        return pairs.ToDictionary(pair => pair[0], pair => pair[1]);
    }

    /// <summary>Drops parts from the end of a tag until it is known.</summary>
    private static Locale? Closest(Dictionary<string, Locale> locales, string tag)
    {
        Locale? locale;
        while (!locales.TryGetValue(tag, out locale) && tag.Contains('-'))
        {
            tag = tag[..tag.LastIndexOf('-')];
        }

        return locale;
    }

    /// <summary>
    /// A line holds a tag and the facts in which it differs from its language, or for a language, from
    /// English.
    /// </summary>
    private static Dictionary<string, Locale> ReadTable()
    {
        var locales = new Dictionary<string, Locale>(StringComparer.OrdinalIgnoreCase);
        using var table = new StreamReader(typeof(Locale).Assembly.GetManifestResourceStream("locales.tsv")!);
        while (table.ReadLine() is { } line)
        {
            if (!line.StartsWith('#') && line.Split('\t', 2) is [var tag, var facts])
            {
                locales[tag] = new Locale(facts, Closest(locales, tag) ?? locales.GetValueOrDefault(Default));
            }
        }

        return locales;
    }
}
