using System.CommandLine;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Commands;

/// <summary>The options that set what expressions see.</summary>
internal sealed class VariableOptions
{
    private readonly Option<string[]> _text = new("--var") { Description = "Set a variable to text; may be repeated", HelpName = "name=text" };
    private readonly Option<string> _json = new("--vars") { Description = "Set variables from a JSON object", HelpName = "json" };
    private readonly Option<long> _seed = new("--seed") { Description = "Choose the random numbers", HelpName = "n" };

    public VariableOptions(Command command)
    {
        command.Add(_text);
        command.Add(_json);
        command.Add(_seed);
    }

    public StoryOptions Read(ParseResult parsed)
    {
        var vars = new Dictionary<string, string>();
        foreach (var setting in parsed.GetValue(_text) ?? [])
        {
            if (setting.Split('=', 2) is not [{ Length: > 0 } name, var text])
            {
                throw new BadRequestException($"--var: \"{setting}\" has no name and value. Write it as --var name=text.");
            }

            vars[name] = text;
        }

        return new StoryOptions { Vars = vars, VarsJson = parsed.GetValue(_json), Seed = parsed.GetValue(_seed) };
    }
}
