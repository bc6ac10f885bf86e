using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Cli.Options;

/// <summary>The options that say what a farm is to make of a template.</summary>
internal sealed class TemplateOptions
{
    private readonly Option<string[]> _files = new("--file")
    {
        Description =
            "Send a picture, clip, sound or font, as a variable's value or by its name; may be repeated",
        HelpName = "[name=]path",
    };
    private readonly Option<string> _format = new("--format")
    {
        Description =
            "Where -o does not tell: mp4, webm, mov, gif, webp, apng, png, jpeg or webps [default: mp4]",
        HelpName = "name",
    };
    private readonly Option<string> _name = new("--name")
    {
        Description = "What the job is listed as. With --data, it may hold {{column}} and {{row}}",
        HelpName = "text",
    };
    private readonly Option<string> _webhook = new("--webhook")
    {
        Description = "Is sent the job, or the batch, when it ends",
        HelpName = "url",
    };
    private readonly Option<bool> _noScripts = new("--no-scripts")
    {
        Description = "Render the template without running its scripts",
    };
    private readonly VariableOptions _variables;
    private readonly ShapeOptions _shape = new();
    private readonly RenderArguments _render = new();

    public TemplateOptions(Command command)
    {
        _variables = new VariableOptions(command, takesPlugins: false);
        command.AddAll([_files, _format, .. _render.All, .. _shape.All, _shape.Strict, _noScripts]);
        command.AddAll(_name, _webhook, _render.Priority);
    }

    /// <exception cref="BadRequestException">There is no such file.</exception>
    public static Upload UploadOf(string path) =>
        File.Exists(path)
            ? Upload.FromFile(path)
            : throw new BadRequestException($"{path}: {NearFiles.NoSuchFile(path)}");

    /// <param name="output">The path of a job's output, if there is one to tell the format.</param>
    public TemplateRequest Read(ParseResult parsed, string? output)
    {
        var story = _shape.Over(_variables.Read(parsed), parsed);
        return BatchPacker.RequestOf(SettingsIn(parsed, output), story) with
        {
            Files = [.. (parsed.GetValue(_files) ?? []).Select(OwnFileOf)],
            IsStrict = parsed.GetValue(_shape.Strict),
            RunsScripts = !parsed.GetValue(_noScripts),
            Name = parsed.GetValue(_name),
            Webhook = parsed.GetValue(_webhook),
        };
    }

    private static Upload OwnFileOf(string setting) =>
        !File.Exists(setting) && setting.Split('=', 2) is [{ Length: > 0 } name, var path]
            ? UploadOf(path) with
            {
                Variable = StoryVariables.CamelCase(name),
            }
            : UploadOf(setting);

    private RenderSettings SettingsIn(ParseResult parsed, string? output)
    {
        var format = parsed.GetValue(_format) is { } name
            ? OutputFormats.Parse(name)
            : default(OutputFormat?);
        if (output is null)
        {
            return _render.Read(parsed, "video.mp4") with { Format = format ?? OutputFormat.Mp4 };
        }

        if (OutputPaths.IsPage(output))
        {
            throw new BadRequestException($"{output}: a farm does not make .html players. Name a video.");
        }

        var settings = _render.Read(parsed, output);
        var isFolder = settings.Format.IsSequence && !OutputPaths.IsStill(output);
        return format is null || format == settings.Format || (isFolder && format.Value.IsSequence)
            ? settings with
            {
                Format = format ?? settings.Format,
            }
            : throw new BadRequestException(
                $"{output} does not suit --format. Leave that out, or change the name."
            );
    }
}
