using System.CommandLine;
using System.Text.Json;
using FrameFarm.Bundles;
using FrameFarm.Cli.Options;
using FrameFarm.Cli.Terminal;
using FrameFarm.Compiling.Inputs;
using FrameFarm.Farm.Jobs;
using FrameFarm.Playback.Inspection;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Commands;

internal sealed class InspectCommand : Command
{
    private readonly Option<string> _frames = new("--frames")
    {
        Description = "Frames from zero, such as 0,10,20-30",
        HelpName = "list",
        DefaultValueFactory = _ => "0",
    };

    private readonly StoryArguments _story;

    public InspectCommand()
        : base("inspect", "Print each animated value and each box at some frames, as JSON")
    {
        Add(_frames);
        _story = new StoryArguments(this);
        SetAction(RunAsync);
    }

    private static void WriteInput(Utf8JsonWriter json, StoryInput input)
    {
        json.WriteStartObject();
        json.WriteString("name", input.Name);
        json.WriteString("type", input.Type?.ToString().ToLowerInvariant());
        json.WriteString("description", input.Description);
        json.WriteBoolean("required", input.IsRequired);
        if (input.Default is { } value)
        {
            json.WritePropertyName("default");
            value.WriteTo(json);
        }

        json.WriteEndObject();
    }

    private static void WriteOutline(Utf8JsonWriter json, StoryOutline outline)
    {
        json.WriteStartArray("scenes");
        foreach (var scene in outline.Scenes)
        {
            WriteEntry(json, "id", scene.Id, scene.Start);
        }

        json.WriteEndArray();
        json.WriteStartArray("markers");
        foreach (var marker in outline.Markers)
        {
            WriteEntry(json, "name", marker.Name, marker.Frame);
        }

        json.WriteEndArray();
    }

    private static void WriteEntry(Utf8JsonWriter json, string key, string name, int frame)
    {
        json.WriteStartObject();
        json.WriteString(key, name);
        json.WriteNumber("frame", frame);
        json.WriteEndObject();
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = _story.OptionsIn(parsed);
        var story = await _story.LoadAsync(parsed, options, cancellation);
        using var renderer = new FrameRenderer(
            story.Bundle,
            scale: 1,
            options.Plugins,
            options.Limits,
            cancellation
        );
        var frames = new OrderedDictionary<string, FrameInspection>();
        var ranges = FrameList.Parse(parsed.GetValue(_frames), story.Bundle.Facts.FrameCount);
        foreach (var frame in ranges.SelectMany(range => range.Frames()))
        {
            cancellation.ThrowIfCancellationRequested();
            frames.Add($"{frame}", renderer.Inspect(frame));
        }

        var inputs = _story.InputsIn(parsed, options);
        Messages.Json(json =>
        {
            json.WriteFacts(story.Bundle.Facts);
            json.WriteArray("variables", inputs, input => WriteInput(json, input));
            WriteOutline(json, story.Bundle.Outline);
            json.WriteObject("frames", frames, (number, frame) =>
                json.WriteObject(number, frame.Values, (key, values) =>
                    json.WriteObject(key, values, json.WriteString)
                )
            );
            json.WriteObject("boxes", frames, (number, frame) =>
                json.WriteObject(number, frame.Boxes, (key, box) =>
                    json.WriteArray(key, box, json.WriteNumberValue)
                )
            );
        });
    }
}
