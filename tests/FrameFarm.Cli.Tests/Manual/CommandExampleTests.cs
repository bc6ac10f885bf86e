using System.CommandLine;
using Example.Gauges;
using FrameFarm.Cli.Terminal;
using FrameFarm.Limits;
using FrameFarm.Scripting.Projects;

namespace FrameFarm.Cli.Tests.Manual;

public sealed class CommandExampleTests
{
    public static TheoryData<string> Places =>
        Snippet.PlacesOf(snippet => Snippet.CommandsIn(snippet.Text) is not []);

    public static TheoryData<string> Commands =>
        [.. WithDescendants(CommandTree.Root()).Select(command => command.FullName())];

    /// <summary>
    /// Those that need a farm, or never end, are only parsed. The tests of the API and of clusters run their
    /// like. Those of the tutorial and the recipes depend on each other, so <see cref="WalkthroughTests"/>
    /// runs them.
    /// </summary>
    [Theory, MemberData(nameof(Places))]
    public async Task The_commands_of_the_manual_work(string place)
    {
        using var here = new TempFolder();
        Directory.CreateSymbolicLink(here.PathOf("examples"), Repository.PathOf("examples"));
        Directory.CreateSymbolicLink(
            here.PathOf("gauge"),
            Path.GetDirectoryName(typeof(GaugePlugin).Assembly.Location)!
        );
        new NewProject(160, 120, Fps: 5) { HasScript = true }.WriteTo(
            here.PathOf("my-project"),
            LimitSet.Defaults
        );

        foreach (var words in Snippet.CommandsIn(Snippet.At(place).Text))
        {
            Assert.Empty(CommandTree.Parse(words).Errors);
            if (
                words[0] is not ("serve" or "node" or "jobs" or "templates" or "batches")
                && !words.Contains("--farm")
                && !IsWalkthrough(place)
            )
            {
                var placed = words.Select((word, at) => IsPath(words, at) ? here.PathOf(word) : word);
                var command = CommandTree.Parse([.. placed, .. Briefly(words)]);
                var configuration = new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                };
                Assert.Equal(ExitStatus.Done, await command.InvokeAsync(configuration));
            }
        }
    }

    [Theory, MemberData(nameof(Commands))]
    public void Help_ends_with_examples_of_the_command(string command)
    {
        using var help = new StringWriter();
        Assert.Equal(
            0,
            CommandTree
                .Parse([.. command.Split(' ')[1..], "--help"])
                .Invoke(new InvocationConfiguration { Output = help })
        );

        var examples = Snippet
            .CommandsIn(help.ToString().Split("Examples:")[1])
            .Select(CommandTree.Parse)
            .ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Empty(example.Errors));
        Assert.All(examples, example => Assert.StartsWith(command, example.CommandResult.Command.FullName()));
    }

    private static bool IsWalkthrough(string place) =>
        place.StartsWith("docs/tutorial.md", StringComparison.Ordinal)
        || place.StartsWith("docs/recipe-", StringComparison.Ordinal);

    /// <summary>
    /// The commands run in this process, which is quick, and whose working folder other tests share.
    /// </summary>
    private static bool IsPath(string[] words, int at) =>
        at == 1
            ? words[0] is not ("eval" or "cache")
            : at > 1 && words[at - 1] is "-o" or "--data" or "--plugin" or "--movie";

    private static string[] Briefly(string[] words) =>
        words switch
        {
            not ["render", ..] => [],
            _ when words.Contains("--frames") || words[1] == "my-project" => ["--strict", "--no-cache"],
            _ when Array.Exists(words, word => Path.GetExtension(word) == ".html") =>
            [
                "--strict",
                "--no-cache",
                "--fps",
                "1",
            ],
            _ => ["--strict", "--no-cache", "--frames", "0"],
        };

    private static IEnumerable<Command> WithDescendants(Command command) =>
        [command, .. command.Subcommands.SelectMany(WithDescendants)];
}
