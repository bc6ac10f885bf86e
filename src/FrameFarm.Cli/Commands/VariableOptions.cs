using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Commands;

/// <summary>The options that set what expressions see.</summary>
internal sealed class VariableOptions
{
    private readonly Option<string[]> _text = new("--var")
    {
        Description = "Set a variable to text; may be repeated",
        HelpName = "name=text",
    };
    private readonly Option<string> _json = new("--vars")
    {
        Description = "Set variables from a JSON object, or from a JSON or YAML file",
        HelpName = "json|file",
    };
    private readonly Option<long> _seed = new("--seed")
    {
        Description = "Choose the random numbers",
        HelpName = "n",
    };
    private readonly PluginOption _plugins;

    public VariableOptions(Command command)
    {
        command.Add(_text);
        command.Add(_json);
        command.Add(_seed);
        _plugins = PluginOption.Of(command);
    }

    public StoryOptions Read(ParseResult parsed) =>
        new()
        {
            Vars = TextVariables.Parse(parsed.GetValue(_text) ?? []),
            VarsJson =
                parsed.GetValue(_json) is var given && IsFile(given)
                    ? StoryVariables.ReadFile(given.TrimStart('@'), Ambient.Process)
                    : given,
            Seed = parsed.GetValue(_seed),
            Plugins = _plugins.Load(parsed),
        };

    private static bool IsFile([NotNullWhen(true)] string? given) =>
        given is not null
        && (
            File.Exists(given)
            || (!given.AsSpan().ContainsAny("{[=") && Path.GetExtension(given) is [_, >= 'A', ..])
        );
}
