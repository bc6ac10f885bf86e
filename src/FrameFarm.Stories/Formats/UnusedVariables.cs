using System.Text;
using System.Text.RegularExpressions;
using FrameFarm.Animation;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Files;
using FrameFarm.Native;
using FrameFarm.Stories.Files;

namespace FrameFarm.Stories.Formats;

/// <summary>
/// A variable that is set under a wrong name leaves the story's own value in the picture, with nothing to
/// show for it.
/// </summary>
internal static partial class UnusedVariables
{
    /// <summary>The names that the templates in a text ask for.</summary>
    public static IEnumerable<string> AskedIn(string text) =>
        Placeholder().Matches(text).Select(match => match.Groups[1].Value).Distinct();

    /// <summary>Warnings of the variables that are set from outside to no effect.</summary>
    public static IEnumerable<string> In(
        StorySource source,
        byte[] data,
        FolderFiles files,
        CompileOptions options
    )
    {
        var set = StoryVariables.In(options.Vars.Span, options.Budget).Keys.ToList();
        if (set.Count == 0 || source is not (NativeStory or PlainPage))
        {
            return [];
        }

        var text = Encoding.UTF8.GetString(data);
        if (source is PlainPage)
        {
            return AskedIn(text).Intersect(set).Take(1).Select(NotATemplate);
        }

        var scenes = files.Files.Where(file => MayBeScene(file.Key));
        var textOfScenes = string.Concat(scenes.Select(scene => SavedText.Decode(scene.Value.Span).Text));
        var uses = new VariableUses(source.Place, files, options.Budget);
        var inputs = source.Place.FieldsOf("inputs").Select(input => input.Key);
        var asked = AskedIn(text + textOfScenes)
            .Where(name => !VariableUses.IsBuiltIn(name) || uses.Declared.Contains(name))
            .Concat(inputs)
            .Concat(uses.Names.Intersect(uses.Declared));

        // Every story has a use for a width and a height.
        return WarningsOf($"{text}{textOfScenes} width height", asked, set, options.Columns ?? []);
    }

    private static bool MayBeScene(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML" or ".JSON" or ".HTML" or ".HTM";

    private static string NotATemplate(string name) =>
        $"A plain page is not a template, so {{{{{name}}}}} stays as it is. Put the HTML in a scene of a story.";

    /// <param name="text">
    /// That of the story and its scenes' files. A name that is nowhere in it cannot be in use.
    /// </param>
    /// <param name="asked">The variables that the story is known to take.</param>
    /// <param name="set">The variables that are set from outside.</param>
    /// <param name="columns">
    /// Those of them that come from a row of a batch, which may have more than the story needs.
    /// </param>
    private static IEnumerable<string> WarningsOf(
        string text,
        IEnumerable<string> asked,
        List<string> set,
        IReadOnlyList<string> columns
    )
    {
        var plain = Spelling.Plain(text);
        var unused = set.Where(name => !plain.Contains(Spelling.Plain(name), StringComparison.Ordinal))
            .ToList();
        if (unused.Count == 0)
        {
            yield break;
        }

        var unset = asked.ExceptBy(set.Select(Spelling.Plain), Spelling.Plain).ToList();
        foreach (var name in unused)
        {
            if (Spelling.Nearest(name, unset) is { } meant)
            {
                yield return $"\"{name}\" is set, but the story does not use it. Did you mean \"{meant}\"?";
            }
        }

        if (columns.Count > 0 && unset.Count > 0 && columns.All(unused.Contains))
        {
            yield return $"The story uses none of the columns ({string.Join(", ", columns)}). "
                + $"Name them in a header, as its variables are named: {string.Join(", ", unset)}.";
        }
    }

    [GeneratedRegex(@"\{\{[{#^&]?\s*(\w+(?:[ -]\w+)*)(?:\.[\w.]+)?\s*\}\}")]
    private static partial Regex Placeholder();
}
