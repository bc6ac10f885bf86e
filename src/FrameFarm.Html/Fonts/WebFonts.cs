using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Fonts;

/// <summary>The fonts that a page brings with <c>@font-face</c>.</summary>
internal sealed class WebFonts(
    IReadOnlyList<FontFaceRule> rules,
    IFontSource source,
    Resources resources,
    Warnings warnings
)
{
    private readonly Dictionary<FontFaceRule, Typeface?> _loaded = new(ReferenceEqualityComparer.Instance);

    public IReadOnlyList<FontFaceRule> Rules => rules;

    /// <summary>
    /// The family's rules that are nearest to these traits, the last written first. They differ in
    /// <c>unicode-range</c>.
    /// </summary>
    public List<FontFaceRule> Match(string family, FontTraits traits)
    {
        var named = rules
            .Where(rule => rule.Family.Equals(family, StringComparison.OrdinalIgnoreCase))
            .Reverse()
            .ToList();
        var nearest = named.MinBy(rule => FaceMatching.Distance(RangeOf(rule), traits));
        return named.FindAll(rule => RangeOf(rule) == RangeOf(nearest!));
    }

    /// <summary>Null, with a warning, if none of the rule's sources gives a font.</summary>
    public Typeface? Load(FontFaceRule rule)
    {
        if (!_loaded.TryGetValue(rule, out var typeface))
        {
            typeface = Read(rule);
            _loaded[rule] = typeface;
        }

        return typeface;
    }

    /// <summary>Reasons that ask a question, or have a second sentence, give their own advice.</summary>
    private static string Ending(string reasons)
    {
        if (reasons.EndsWith('?'))
        {
            return "";
        }

        return reasons.Contains(". ", StringComparison.Ordinal) ? "." : ". Correct its src.";
    }

    private static TraitRange RangeOf(FontFaceRule rule)
    {
        // A rule may give a range's ends in either order.
        var weight = rule.Weight ?? (400, 400);
        var stretch = rule.Stretch ?? (100, 100);
        return new TraitRange(
            Math.Min(weight.Min, weight.Max),
            Math.Max(weight.Min, weight.Max),
            Math.Min(stretch.Min, stretch.Max),
            Math.Max(stretch.Min, stretch.Max),
            rule.Slant != FontSlant.Normal
        );
    }

    /// <summary>
    /// Files come before <c>local()</c> fonts, so that a story which brings its font looks the same from any
    /// machine.
    /// </summary>
    private Typeface? Read(FontFaceRule rule)
    {
        List<string> problems = [];
        foreach (var url in rule.Urls)
        {
            var data = resources.Read(url);
            if (data is { } bytes && Typeface.Open(new FontFile(bytes) { IsFromUrl = true }) is { } typeface)
            {
                return typeface;
            }

            var problem = data is null
                ? resources.Explain(url)?.TrimEnd('.') ?? "was not found"
                : "is damaged, or is not a TTF, OTF, WOFF or WOFF2 file";
            problems.Add($"\"{Resources.Describe(url)}\" {problem}");
        }

        foreach (var name in rule.LocalNames)
        {
            if (FindLocal(name) is { } file && Typeface.Open(file) is { } typeface)
            {
                return typeface;
            }

            problems.Add($"\"{name}\" is not installed");
        }

        var reasons = string.Join("; ", problems);
        warnings.Warn(rule.Place, $"The font \"{rule.Family}\" cannot be loaded: {reasons}{Ending(reasons)}");
        return null;
    }

    /// <summary>A face's full name is its family's, followed by its style.</summary>
    private FontFile? FindLocal(string name)
    {
        var words = name.Split(' ', '-').ToList();
        var traits = FontTraits.Regular;
        while (words is [_, .., "Regular" or "Bold" or "Italic" or "Oblique"])
        {
            traits = words[^1] switch
            {
                "Bold" => traits with { Weight = 700 },
                "Regular" => traits with { IsItalic = false },
                _ => traits with { IsItalic = true },
            };
            words.RemoveAt(words.Count - 1);
        }

        var family = FamilyNames.Installed(new FontFamily(string.Join(' ', words), IsGeneric: false));
        return family is null ? null : source.Find(family, traits);
    }
}
