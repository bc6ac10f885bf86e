using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using FrameFarm.Cli.Configuration;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Cli.Options;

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
    private readonly PluginOption? _plugins;

    /// <param name="takesPlugins">False where the story is loaded on a farm, which has plugins of its own.</param>
    public VariableOptions(Command command, bool takesPlugins = true)
    {
        command.Add(_text);
        command.Add(_json);
        command.Add(_seed);
        _plugins = takesPlugins ? PluginOption.Of(command) : null;
    }

    public StoryOptions Read(ParseResult parsed)
    {
        var limits = parsed.Limits();
        var json = parsed.GetValue(_json);
        return new StoryOptions
        {
            Limits = limits,
            Vars = TextVariables.Parse(parsed.GetValue(_text) ?? []),
            VarsJson = IsFile(json) ? StoryVariables.ReadFile(json.TrimStart('@'), limits) : json,
            Seed = parsed.GetValue(_seed),
            Plugins = _plugins?.Load(parsed) ?? PluginList.None,
        };
    }

    /// <summary>
    /// A name whose file is missing counts too, so that the error is about that and not about its JSON.
    /// </summary>
    private static bool IsFile([NotNullWhen(true)] string? given)
    {
        if (given is null)
        {
            return false;
        }

        // The "extension" of a number such as 1.5 starts with a digit.
        var hasExtension = Path.GetExtension(given) is [_, >= 'A', ..];
        return File.Exists(given) || (hasExtension && !given.AsSpan().ContainsAny("{[="));
    }
}
