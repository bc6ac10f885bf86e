using System.Text.Json;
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
    /// <exception cref="StoryException">It has a fault that no job's values or files could mend.</exception>
    public static ProjectFacts Run(ProjectFolder folder, StoryOptions options)
    {
        var inputs = folder.InputsWith(options);
        var variables = inputs.Select(VariableOf).ToArray();
        var required = inputs.Where(input => input.IsRequired).ToList();
        var sought = new HashSet<string>();
        options = Samples.AddTo(options, required) with { OnFile = path => sought.Add(path) };
        try
        {
            var story = ScriptProbe.LoadIfScriptless(folder.StoryFile, options);
            var warnings = story?.Warnings.Where(warning => !Samples.AreNamedIn(warning)) ?? [];
            return new ProjectFacts(variables, story is null, [.. warnings.Select(folder.Describe)]);
        }
        catch (StoryException error)
            when (!IsUnknownField(error)
                && (required is not [] || error.Variable is not null || LacksJobsFile(error))
            )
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

    /// <summary>The blame is on a field's own name, which no value can change.</summary>
    private static bool IsUnknownField(StoryException error) =>
        error.Diagnostic.Message.StartsWith(
            $"\"{error.Diagnostic.Path.Split('.')[^1]}\" is not a field of ",
            StringComparison.Ordinal
        );

    private static TemplateVariable VariableOf(StoryInput input) =>
        new()
        {
            Name = input.Name,
            Type = input.Type is { } type ? Enum.Parse<VariableType>($"{type}") : null,
            Description = input.Description,
            Required = input.IsRequired,
            Default = DefaultOf(input),
        };

    private static JsonElement? DefaultOf(StoryInput input)
    {
        try
        {
            var limit = new JsonDocumentOptions { MaxDepth = TemplateRequest.DeepestValue };
            return input.Default is { } value ? JsonElement.Parse(value.ToJsonString(), limit) : null;
        }
        catch (JsonException error)
        {
            throw new ProjectException($"The variable \"{input.Name}\" nests too deeply. Flatten it.", error);
        }
    }
}
