using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FrameFarm.Cli.Configuration;
using FrameFarm.Cli.Terminal;
using FrameFarm.Farm.Client;

namespace FrameFarm.Cli.Commands;

/// <summary>One use of a verb that talks to a farm.</summary>
internal sealed record FarmCall(
    HttpFarmClient Farm,
    ParseResult Parsed,
    bool WantsJson,
    CancellationToken Stop
)
{
    /// <summary>Prints an answer as the API gives it, or else as lines for people.</summary>
    public void Print<T>(T answer, JsonTypeInfo<T> type, IEnumerable<string> lines)
    {
        if (WantsJson)
        {
            Console.WriteLine(JsonSerializer.Serialize(answer, type));
            return;
        }

        foreach (var line in lines)
        {
            Console.WriteLine(Messages.Printable(line).TrimEnd());
        }
    }

    /// <summary>Says what the JSON would have told.</summary>
    public void Note(string message)
    {
        if (!WantsJson)
        {
            Messages.Note(message);
        }
    }
}

/// <summary>A command whose verbs all talk to a farm.</summary>
internal abstract class FarmCommand : Command
{
    private readonly Option<string> _farm = new("--farm")
    {
        Description = $"The farm's server [default: FRAMEFARM_FARM, or {ServeCommand.DefaultUrl}]",
        HelpName = "url",
        Recursive = true,
    };

    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print JSON, as the API gives it",
        Recursive = true,
    };

    protected FarmCommand(string name, string description)
        : base(name, description) => this.AddAll(_farm, _json);

    protected Option<int> PageSize { get; } =
        new("--limit") { Description = "How many to list", DefaultValueFactory = _ => JobPage.UsualSize };

    protected Option<long?> After { get; } =
        new("--after") { Description = "Go on from where a list ended", HelpName = "cursor" };

    /// <summary>For a verb that succeeds unless it throws.</summary>
    protected void AddVerb(Command verb, Func<FarmCall, Task> run) => AddVerbWithStatus(verb, async call =>
        {
            await run(call);
            return ExitStatus.Done;
        });

    protected void AddVerbWithStatus(Command verb, Func<FarmCall, Task<int>> run)
    {
        Add(verb);
        SetActionOf(verb, run);
    }

    /// <param name="verb">This command itself, if it has no verbs.</param>
    protected void SetActionOf(Command verb, Func<FarmCall, Task<int>> run)
    {
        verb.SetAction(
            async (parsed, stop) =>
            {
                var url = parsed.Setting(_farm) ?? ServeCommand.DefaultUrl;
                using var farm = new HttpFarmClient(url, Settings.ApiKey);
                return await run(new FarmCall(farm, parsed, parsed.GetValue(_json), stop));
            }
        );
    }
}
