using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;

namespace FrameFarm.Native.Templates;

/// <summary>Fills a story's templates from the variables as they stand.</summary>
internal static class TemplateReader
{
    public static string Html(Datum template, StoryBuilder story)
    {
        var lines = template.OneOrMany.Select(line => line.Text);
        return Fill(string.Join('\n', lines), template, Mustache.EscapeHtml, story);
    }

    public static string Text(Datum template, StoryBuilder story) =>
        Fill(template.Text, template, text => text, story);

    private static string Fill(string template, Datum place, Func<string, string> escape, StoryBuilder story)
    {
        var scope = story.Evaluator.Scope;
        return place.Blaming(() =>
            Mustache.Fill(template, scope.Find, escape, scope.Budget, scope.Names, Warn)
        );

        void Warn(string warning) => story.Document.Warn(place, warning);
    }
}
