using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Files;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Projects;

/// <summary>
/// A project's settings: lines such as <c>$abeamer-width: 640;</c>, which SCSS and LESS can import, or the
/// same in JSON.
/// </summary>
internal sealed partial record ProjectConfig
{
    private static readonly string[] Keys = ["width", "height", "fps", "file", "out", "report"];

    public int Width { get; init; } = 640;

    public int Height { get; init; } = 480;

    /// <summary>For a script that gives no frame rate of its own.</summary>
    public int? Fps { get; init; }

    /// <summary>
    /// The page. In this path and the next two, <c>__PROJDIR__</c> stands for the project's folder.
    /// </summary>
    public string? File { get; init; }

    public string? Out { get; init; }

    public string? Report { get; init; }

    public IReadOnlyList<Diagnostic> Warnings { get; init; } = [];

    /// <exception cref="StoryException">The file cannot be read, or a setting is wrong.</exception>
    public static ProjectConfig Read(string path, LimitSet limits)
    {
        var settings = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? ReadJson(path, limits)
            : ReadLines(path, limits);
        var defaults = new ProjectConfig();
        return new ProjectConfig
        {
            Width = settings["width"]?.WholeNumber(limits, Limit.Width) ?? defaults.Width,
            Height = settings["height"]?.WholeNumber(limits, Limit.Height) ?? defaults.Height,
            Fps = settings["fps"]?.WholeNumber(limits, Limit.Fps),
            File = settings["file"]?.Text,
            Out = settings["out"]?.Text,
            Report = settings["report"]?.Text,
            Warnings = [.. WarningsOf(settings)],
        };
    }

    /// <summary>
    /// Projects keep notes of their own under other keys, so only those that look like slips are warned of.
    /// </summary>
    private static IEnumerable<Diagnostic> WarningsOf(Datum settings)
    {
        if (settings.Fields.Count == 0)
        {
            yield return settings.Diagnose(
                "This holds no settings, so the size is 640 by 480. Write them as $abeamer-width: 640;"
            );
        }

        foreach (var (key, setting) in settings.Fields.Where(field => !Keys.Contains(field.Key)))
        {
            if (Spelling.Nearest(key, Keys) is { } meant)
            {
                yield return setting.Diagnose(
                    $"There is no such setting, so it is ignored. Did you mean \"{meant}\"?"
                );
            }
        }
    }

    private static Datum ReadJson(string path, LimitSet limits)
    {
        var config = JsonReader.ReadFile(path, limits).Required("config");
        return (config["beamtoix"] ?? config.Required("abeamer")).AsRoot();
    }

    private static Datum ReadLines(string path, LimitSet limits)
    {
        var text = ReadText(path, limits);
        var settings = new OrderedDictionary<string, Datum>();
        foreach (var match in Setting().Matches(text).Where(match => match.Groups["key"].Success))
        {
            var key = KeyOf(match);
            var value = match.Groups["value"];
            var isPixels = key is "width" or "height" && value.Value.EndsWith("px", StringComparison.Ordinal);
            var before = text.AsSpan(0, match.Index);
            var line = before.Count('\n') + 1;
            var column = before.Length - before.LastIndexOf('\n');
            var setting = new Datum(isPixels ? value.Value[..^2] : value.Value, path, line, column);
            if (!value.Success && Keys.Contains(key))
            {
                throw setting.Error(
                    $"This setting cannot be read. Write it as {match.Groups["name"]}: VALUE;"
                );
            }

            settings[key] = setting;
        }

        return new Datum(settings, path);
    }

    private static string KeyOf(Match setting) => setting.Groups["key"].Value.ToLowerInvariant();

    /// <summary>
    /// A comment or a description in an unknown encoding does no harm. A path in one would be misread.
    /// </summary>
    private static string ReadText(string path, LimitSet limits)
    {
        var (text, doubt) = SavedText.Decode(TextFile.ReadBytes(path, limits));
        if (doubt is not null && Setting().Matches(text).Any(CouldBeMisread))
        {
            throw TextFile.ErrorOf(doubt, path);
        }

        return text;

        static bool CouldBeMisread(Match setting) =>
            Keys.Contains(KeyOf(setting)) && !Ascii.IsValid(setting.Value);
    }

    /// <summary>
    /// Comments and other variables are matched too, so that nothing inside them is taken for a setting.
    /// </summary>
    [GeneratedRegex(
        """
            //.* | /\*[\s\S]*?\*/ | ^\s*[\#;].*
            | (?<name>[$@]?\b(abeamer|beamtoix)-(?<key>[\w-]+))
              ( [^\S\n]*[:=][^\S\n]*
                ( ["“](?<value>[^"”\n]*)["”] | ['‘](?<value>[^'’\n]*)['’] | (?<value>[^\s;"'][^;\n]*?) )
                [^\S\n]*(!default)?[^\S\n]*(?=;|$|//|/\*) )?
            | (?<=[:{]\s*)[^;\n]+
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.Multiline
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Setting();
}
