using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FrameFarm.Cli.Terminal;

/// <summary>The usual help, followed by examples of the command.</summary>
internal sealed class ExampleHelp(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static HelpOption Option()
    {
        var option = new HelpOption();
        option.Action = new ExampleHelp((HelpAction)option.Action!);
        return option;
    }

    public override int Invoke(ParseResult parseResult)
    {
        var status = usual.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in ExamplesOf(parseResult.CommandResult.Command))
        {
            output.WriteLine($"  framefarm {example}");
        }

        return status;
    }

    // Double quotes mean the same in every shell.
    private static string[] ExamplesOf(Command command) =>
        command.FullName().Split(' ')[1..] switch
        {
            [] => ["create hello", "render hello -o hello.mp4"],
            ["render"] =>
            [
                "render story.yaml -o film.mp4",
                "render story.yaml -o stills/ --frames 0,10,20-30 --scale 2",
                "render story.yaml --data people.csv -o \"out/{{name}}.mp4\"",
                "render story.yaml --data people.csv -o \"{{name}}.mp4\" --farm http://127.0.0.1:5080 --detach",
                "render story.yaml --sizes 1920x1080,1080x1080 -o \"ad-{{width}}x{{height}}.mp4\"",
            ],
            ["gif"] => ["gif my-project -o small.gif --scale 50%"],
            ["movie"] => ["movie my-project -o film.webm"],
            ["create"] => ["create hello --width 1280 --height 720"],
            ["teleport"] => ["teleport story.yaml --var name=Ada -o ada.zip"],
            ["check"] => ["check", "check story.yaml --strict", "check story.yaml --trusted --verify"],
            ["inspect"] => ["inspect story.yaml --frames 0,30"],
            ["eval"] => ["eval \"=uppercase(name)\" --var name=Ada"],
            ["cache"] => ["cache show", "cache clear"],
            ["cache", "show"] => ["cache show --json"],
            ["cache", "clear"] => ["cache clear --cache-dir renders"],
            ["serve"] => ["serve story.yaml", "serve --urls http://127.0.0.1:8080 --workers 4"],
            ["node"] =>
            [
                "node --postgres \"Host=db;Username=framefarm;Database=framefarm\" --store s3://my-bucket/framefarm",
            ],
            ["jobs"] => ["jobs list", "jobs download 1a0e3fd6f852175f -o film.mp4"],
            ["jobs", "list"] =>
            [
                "jobs list --limit 10 --farm http://127.0.0.1:8080",
                "jobs list --state failed --name ada",
            ],
            ["jobs", "download"] => ["jobs download 1a0e3fd6f852175f -o film.mp4"],
            ["jobs", var verb] => [$"jobs {verb} 1a0e3fd6f852175f"],
            ["templates"] =>
            [
                "templates put welcome my-story",
                "templates render welcome --var name=Ada -o ada.mp4",
            ],
            ["templates", "put"] =>
            [
                "templates put welcome my-story",
                "templates put welcome stories.zip --story welcome.yaml",
            ],
            ["templates", "list"] => ["templates list --farm http://127.0.0.1:8080"],
            ["templates", "render"] =>
            [
                "templates render welcome --var name=Ada --file avatar=ada.png -o ada.mp4",
                "templates render welcome --data people.csv -o \"out/{{name}}.mp4\"",
                "templates render welcome --data people.xlsx --format webm --name \"{{name}}\"",
            ],
            ["templates", var verb] => [$"templates {verb} welcome"],
            ["batches"] => ["batches list", "batches download 7c41d09be2a6f350 -o out/"],
            ["batches", "list"] => ["batches list --limit 10"],
            ["batches", "download"] =>
            [
                "batches download 7c41d09be2a6f350 -o out/",
                "batches download 7c41d09be2a6f350 --partial -o so-far.zip",
            ],
            ["batches", var verb] => [$"batches {verb} 7c41d09be2a6f350"],
            ["keys"] => ["keys create marketing", "keys list"],
            ["keys", "list"] => ["keys list --farm http://127.0.0.1:8080"],
            ["keys", "revoke"] => ["keys revoke key_3f9c2a7be410", "keys revoke marketing"],
            ["keys", var verb] =>
            [
                $"keys {verb} marketing",
                $"keys {verb} marketing --frames 1000000 --open-jobs 500",
            ],
            ["usage"] => ["usage", "usage --from 2027-01-01 --to 2027-03-31 --team marketing --by-day"],
            _ => [],
        };
}
