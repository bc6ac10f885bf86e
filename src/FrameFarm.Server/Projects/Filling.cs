using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using FrameFarm.Chromium;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories;
using FrameFarm.Stories.Batches;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Loads a template with one customer's values. It gives null for one that has scripts to run, if it may not
/// use a browser.
/// </summary>
internal sealed class Filling(TemplateRequest request, ProjectFolder folder, bool mayUseBrowser)
{
    /// <summary>A file that the story never asks for was most likely meant to be in the picture.</summary>
    public FilledStory? ForJob(StoryOptions options, OwnFiles files)
    {
        var sought = new ConcurrentDictionary<string, bool>();
        if (Load(options with { OnFile = path => sought[Path.GetFullPath(path)] = true }) is not { } story)
        {
            return null;
        }

        return Finish(story, files.WarnOfUnused(IsSought));

        bool IsSought(string path, string? _) =>
            sought.ContainsKey(Path.GetFullPath(path, folder.StoryFolder));
    }

    public FilledStory? ForRow(StoryOptions shared, RowDraft row)
    {
        var values = new Row(row.Number, JsonNode.Parse(row.Vars!)!.AsObject());
        return Load(values.Over(shared)) is { } story ? Finish(story, []) : null;
    }

    /// <summary>A file that a value names by its URL is the job's own, and so must not be code.</summary>
    public static void AllowOnlyMediaByUrl(StoryOptions options)
    {
        foreach (var text in TextsIn(JsonNode.Parse(options.VarsJson!)))
        {
            options.Downloader!.AllowOnlyMediaAt(text);
        }
    }

    public static IEnumerable<string> TextsIn(JsonNode? value) =>
        value switch
        {
            JsonArray items => items.SelectMany(TextsIn),
            JsonObject fields => fields.SelectMany(field => TextsIn(field.Value)),
            null => [],
            _ => [value.ToString()],
        };

    /// <summary>
    /// A customer's clip without the customer's picture is of no use, so that is more than a warning.
    /// </summary>
    private static void RefuseFailedDownloads(StoryOptions options)
    {
        var downloader = options.Downloader!;
        foreach (var (name, value) in JsonNode.Parse(options.VarsJson!)!.AsObject())
        {
            if (TextsIn(value).FirstOrDefault(text => downloader.FailureOf(text) is not null) is { } url)
            {
                var message = $"The variable \"{name}\" names {url}, which {downloader.FailureOf(url)}";
                throw new ProjectException(message) { Variable = name };
            }
        }
    }

    private LoadedStory? Load(StoryOptions options)
    {
        AllowOnlyMediaByUrl(options);
        LoadedStory? story;
        try
        {
            story = request.RunsScripts
                ? LoadWithScripts(options)
                : StoryLoader.Load(folder.StoryFile, options);
        }
        catch (StoryException error) when (error.Variable is null)
        {
            // Its sender is better told the variable than the place in the story.
            RefuseFailedDownloads(options);
            throw;
        }

        RefuseFailedDownloads(options);
        return story;
    }

    private LoadedStory? LoadWithScripts(StoryOptions options)
    {
        var story = ScriptProbe.LoadIfScriptless(folder.StoryFile, options);

        // This thread is the story's own, and may wait.
        return story is null && mayUseBrowser
            ? TrustedLoader.LoadAsync(folder.StoryFile, options, new PageOptions()).GetAwaiter().GetResult()
            : story;
    }

    private FilledStory Finish(LoadedStory story, IEnumerable<string> moreWarnings)
    {
        string[] warnings = [.. story.Warnings.Select(folder.Describe), .. moreWarnings];
        return request.IsStrict && warnings.Length > 0
            ? throw new ProjectException(SentStories.RefusalOfWarnings(warnings))
            : new FilledStory(story.Bundle, warnings);
    }
}
