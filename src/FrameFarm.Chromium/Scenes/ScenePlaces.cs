using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Files;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Scenes;

/// <summary>
/// Traces what is said of a scene's page, which no user has seen, back to the story's file.
/// </summary>
/// <param name="scene">Is blamed for the page as a whole.</param>
internal sealed class ScenePlaces(string pageFile, Datum scene, IReadOnlyDictionary<string, InlineCode> code)
{
    public Diagnostic InStory(Diagnostic said)
    {
        var name = Path.GetFileName(said.File);
        if (code.TryGetValue(name, out var script))
        {
            return InCode(script, said);
        }

        return name == Path.GetFileName(pageFile) ? scene.Diagnose(said.Message) : said;
    }

    /// <summary>YAML and JSON have many ways to write text, so the line is looked for in the file.</summary>
    private static Diagnostic InCode(InlineCode script, Diagnostic said)
    {
        var field = script.Place.Diagnose(said.Message);
        var lines = script.Text.Split('\n');
        var faulty = lines.ElementAtOrDefault(said.Line - 1) ?? "";
        var written = LinesOf(field.File);

        // The code starts on its field's line or below it, so none of it is further up than that.
        var earliest = Math.Max(0, field.Line - 1 + said.Line - 1);
        for (var index = earliest; index < written.Length && faulty.Trim() != ""; index++)
        {
            if (written[index].IndexOf(faulty.Trim(), StringComparison.Ordinal) is >= 0 and var start)
            {
                var indent = faulty.Length - faulty.TrimStart().Length;
                return field with { Line = index + 1, Column = start - indent + said.Column };
            }
        }

        return lines.Length > 1 ? field with { Message = $"In its line {said.Line}: {said.Message}" } : field;
    }

    private static string[] LinesOf(string file) =>
        File.Exists(file) ? SavedText.Decode(File.ReadAllBytes(file)).Text.Split('\n') : [];
}
