using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Chromium;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Preparing;
using FrameFarm.Farm.Templates;
using FrameFarm.Stories;

namespace FrameFarm.Server.Projects;

/// <summary>
/// Loads a new template once, so that its author hears of a mistake before any customer does.
/// </summary>
internal static class TemplateTrial
{
    private const string SamplePicture =
        "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/%3E";

    /// <exception cref="StoryException">It has a fault that no job's values or files could mend.</exception>
    public static ProjectFacts Run(ProjectFolder folder, StoryOptions options)
    {
        var inputs = StoryLoader.InputsOf(folder.StoryFile, options);
        var variables = inputs.Select(VariableOf).ToArray();
        var samples = new JsonObject(inputs.Where(input => input.IsRequired).Select(SampleOf));
        var sought = new HashSet<string>();
        options = options with { VarsJson = samples.ToJsonString(), OnFile = path => sought.Add(path) };
        try
        {
            var story = ScriptProbe.LoadIfScriptless(folder.StoryFile, options);
            return new ProjectFacts(
                variables,
                story is null,
                [.. story?.Warnings.Select(folder.Describe) ?? []]
            );
        }
        catch (StoryException error) when (error.Variable is not null && samples.ContainsKey(error.Variable))
        {
            // There is no sample of a clip or a sound.
            return new ProjectFacts(variables, HasScripts: false, []);
        }
        catch (StoryException error)
            when (samples.Count > 0 || error.Variable is not null || LacksJobsFile(error))
        {
            var warning =
                $"It failed when it was tried without a job's values: {folder.Describe(error.Diagnostic)}";
            return new ProjectFacts(variables, HasScripts: false, [warning]);
        }

        bool LacksJobsFile(StoryException error) =>
            sought.Any(path =>
                OwnFiles.MayBeOne(path)
                && !File.Exists(path)
                && error.Diagnostic.Message.Contains(Path.GetFileName(path), StringComparison.Ordinal)
            );
    }

    private static TemplateVariable VariableOf(StoryInput input) =>
        new()
        {
            Name = input.Name,
            Type = input.Type is { } type ? Enum.Parse<VariableType>($"{type}") : null,
            Description = input.Description,
            Required = input.IsRequired,
            Default = input.Default is { } value ? JsonElement.Parse(value.ToJsonString()) : null,
        };

    private static KeyValuePair<string, JsonNode?> SampleOf(StoryInput input) =>
        new(
            input.Name,
            input.Default?.DeepClone()
                ?? input.Type switch
                {
                    InputType.Number => 1,
                    InputType.Boolean => true,
                    InputType.Colour => "black",
                    InputType.List => new JsonArray(1),
                    InputType.Image => SamplePicture,
                    _ => (JsonNode)"1",
                }
        );
}
