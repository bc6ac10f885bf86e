using System.CommandLine;
using FrameFarm.Cli.Rendering;
using FrameFarm.Cli.Terminal;
using FrameFarm.Compiling.Data;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server.Configuration;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Options;

/// <summary>The story that a server previews, with the rows and the sizes to look at it in.</summary>
internal sealed class PreviewArguments
{
    private readonly StoryArguments _story;
    private readonly Option<string> _data = new("--data")
    {
        Description = "Preview the story with each row of CSV, xlsx or JSON",
        HelpName = "file",
    };
    private readonly Option<string[]> _sizes = new("--sizes")
    {
        Description = "Preview it at each size, such as 1920x1080,1080x1080",
        HelpName = "list",
    };

    public PreviewArguments(Command command)
    {
        _story = new StoryArguments(command, isOptional: true);
        command.AddAll([_data, _sizes]);
    }

    /// <inheritdoc cref="StoryArguments.PreviewIn"/>
    public PreviewSettings? Read(ParseResult parsed, PluginList plugins)
    {
        if (_story.PreviewIn(parsed, plugins) is not { } preview)
        {
            return Array.Find<Option>([_data, _sizes], parsed.Has) is { } idle
                ? throw new BadRequestException(
                    $"{idle.Name} is for a story under preview. Name one, or leave the option out."
                )
                : null;
        }

        return preview with
        {
            ListInputs = options => _story.InputsIn(parsed, options),
            Table = TableIn(parsed),
            Sizes = SizesIn(parsed, preview.Options),
        };
    }

    private string? TableIn(ParseResult parsed) =>
        parsed.GetValue(_data) switch
        {
            null => null,
            "" => throw new BadRequestException("--data: The path is empty. Name a file."),
            var path when File.Exists(path) => path,
            var path => throw new BadRequestException($"{path}: {NearFiles.NoSuchFile(path)}"),
        };

    private List<PreviewSize> SizesIn(ParseResult parsed, StoryOptions options)
    {
        if (parsed.GetValue(_sizes) is not { Length: > 0 } lists)
        {
            return [];
        }

        if (options is not { Width: null, Height: null })
        {
            throw new BadRequestException(
                "--sizes gives the width and the height. Leave out --width and --height."
            );
        }

        var sizes = FrameSize.ParseList(string.Join(',', lists), options.Limits);
        return sizes.ConvertAll(size => new PreviewSize(size.Width, size.Height));
    }
}
