using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Compiling.Data;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Commands;

internal sealed class TemplatesCommand : FarmCommand
{
    private readonly Argument<string> _name = new("name") { Description = "A template's name" };
    private readonly Argument<string> _path = new("path")
    {
        Description =
            "A story's folder, a zip of that, or its file, which takes along the files that it names",
    };
    private readonly Option<string> _story = new("--story")
    {
        Description = "In a folder or a zip with several stories, the one that is meant",
        HelpName = "path",
    };
    private readonly Option<int?> _version = new("--version")
    {
        Description = "The template's version [default: its latest]",
        HelpName = "n",
    };

    public TemplatesCommand()
        : base("templates", "Keep stories on a farm, and render them with values")
    {
        AddVerb(new("put", "Store a story as a template's next version") { _name, _path, _story }, PutAsync);
        AddVerb(new("list", "List the latest version of each template"), ListAsync);
        AddVerb(new("show", "Show a template with its variables") { _name, _version }, ShowAsync);
        AddVerb(new("remove", "Remove all of a template's versions") { _name }, RemoveAsync);
        var render = new TemplateRenderCommand(_name, _version);
        AddVerbWithStatus(render, render.RunAsync);
    }

    private static async Task ListAsync(FarmCall call)
    {
        var templates = await call.Farm.ListTemplatesAsync(call.Stop);
        call.Print(new TemplateList(templates), FarmJson.Default.TemplateList, FarmLines.Brief(templates));
        if (templates is [])
        {
            call.Note("There are no templates.");
        }
    }

    private static Upload UploadOf(string path, string? story)
    {
        if (Directory.Exists(path))
        {
            return Upload.FromFolder(path) with { Story = story };
        }

        if (!File.Exists(path))
        {
            throw new BadRequestException($"{path}: {NearFiles.NoSuchFile(path)}");
        }

        if (path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            return Upload.FromFile(path) with { Story = story };
        }

        return story is null
            ? UploadOfStory(path)
            : throw new BadRequestException("--story names a file in a folder or a zip. Leave it out.");
    }

    private static Upload UploadOfStory(string file)
    {
        var folder = new StoryFolder(file, isOutput: _ => false);
        if (folder.ListDoubtful().Min(StringComparer.Ordinal) is { } other)
        {
            Messages.Warning(
                $"Only the files whose paths {file} spells out are sent. If it needs others, such as {other}, "
                    + "give its folder."
            );
        }

        return folder.ToUpload();
    }

    private async Task PutAsync(FarmCall call)
    {
        var story = UploadOf(call.Parsed.GetRequiredValue(_path), call.Parsed.GetValue(_story));
        var template = await call.Farm.PutTemplateAsync(
            call.Parsed.GetRequiredValue(_name),
            story,
            call.Stop
        );
        call.Print(template, FarmJson.Default.StoredTemplate, FarmLines.Whole(template));
    }

    private async Task ShowAsync(FarmCall call)
    {
        var name = call.Parsed.GetRequiredValue(_name);
        var template = await call.Farm.GetTemplateAsync(name, call.Parsed.GetValue(_version), call.Stop);
        call.Print(template, FarmJson.Default.StoredTemplate, FarmLines.Whole(template));
    }

    private async Task RemoveAsync(FarmCall call)
    {
        var name = call.Parsed.GetRequiredValue(_name);
        await call.Farm.DeleteTemplateAsync(name, call.Stop);
        if (call.WantsJson)
        {
            Messages.Json(json => json.WriteString("removed", name));
        }

        call.Note($"Removed the template {name}.");
    }
}
