using System.Text.Json;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Jobs;
using FrameFarm.Native;
using FrameFarm.Stories;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Authoring;

/// <summary>A story that a program writes. It builds the same model as a <c>story.yaml</c>.</summary>
/// <param name="fps">Such as 30 or 29.97.</param>
public sealed class Story(int width = 1280, int height = 720, double fps = 30)
{
    private readonly List<(Scene Scene, Transition? Transition)> _scenes = [];

    /// <summary>Rules for the whole page.</summary>
    public string? Css { get; init; }

    /// <summary>
    /// A template of HTML that all scenes share, and that keeps its state from one to the next.
    /// </summary>
    public string? Stage { get; init; }

    /// <summary>What the URLs of images and fonts are relative to.</summary>
    public string Folder { get; init; } = ".";

    /// <summary>The variables that all scenes see.</summary>
    public IDictionary<string, object?> Data { get; } = new Dictionary<string, object?>();

    /// <summary>Any other fields of a story's file, such as <c>audio</c> or <c>stylesheets</c>.</summary>
    public IDictionary<string, object?> Fields { get; } = new Dictionary<string, object?>();

    /// <summary>Adds a scene after the others.</summary>
    /// <param name="transition">How it gives way to the next; by default, in a cut.</param>
    public Story Add(Scene scene, Transition? transition = null)
    {
        _scenes.Add((scene, transition));
        return this;
    }

    /// <summary>
    /// Sets up the scenes, runs every delegate for every frame that needs it, and bundles the result.
    /// </summary>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    public async Task<LoadedStory> BuildAsync(
        StoryOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        await Task.WhenAll(_scenes.Select(entry => entry.Scene.EnsureSetUpAsync(cancellation)));
        var writer = new DataWriter();
        var story = Write(writer);

        // The story is loaded twice: with the delegates, and then with their answers. Both must see one
        // clock.
        options ??= new StoryOptions();
        options = options with { Now = options.Now ?? DateTimeOffset.UtcNow, Cancellation = cancellation };
        var withDelegates = options with { Extend = writer.AddFunctionsTo };
        var live = await LoadAsync(FrontEnds.Json, story, withDelegates, cancellation);
        writer.RunCallbacks(live.Bundle.Outline, story);

        var answered = new JsonObject { ["story"] = story, ["calls"] = writer.Calls() };
        return await LoadAsync(AnsweredStory.Format, answered, options, cancellation);
    }

    /// <summary>Builds the story and renders it, in this process or on a farm.</summary>
    /// <param name="output">A file whose extension picks the format, or a folder for PNG frames.</param>
    /// <exception cref="StoryException">The story cannot be rendered as it is.</exception>
    /// <exception cref="BadRequestException">The output or an option is wrong.</exception>
    /// <exception cref="RenderException">Rendering failed.</exception>
    public async Task<RenderResult> RenderAsync(
        string output,
        RenderOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var request = new RenderRequest(output, options ?? new RenderOptions());
        var story = await BuildAsync(options?.Story, cancellation);
        return await request.RunAsync(story, cancellation);
    }

    private JsonObject Write(DataWriter writer)
    {
        var scenes = new JsonArray();
        foreach (var (scene, transition) in _scenes)
        {
            var written = scene.Write(writer);
            written["transition"] = transition?.Write(writer);
            scenes.Add((JsonNode)written);
        }

        var story = new JsonObject
        {
            ["width"] = width,
            ["height"] = height,
            ["fps"] = fps,
            ["css"] = Css,
            ["stage"] = Stage,
            ["vars"] = writer.Variables(Data),
            ["scenes"] = scenes,
        };
        foreach (var (name, value) in Fields)
        {
            story[name] = DataWriter.Json(value);
        }

        return story;
    }

    /// <summary>
    /// Nobody has seen the JSON, so its lines would mean nothing in a message; the path says where a fault
    /// is.
    /// </summary>
    private async Task<LoadedStory> LoadAsync(
        string format,
        JsonObject data,
        StoryOptions options,
        CancellationToken cancellation
    )
    {
        static Diagnostic WithoutLine(Diagnostic diagnostic) =>
            diagnostic with
            {
                File = "",
                Line = 0,
                Column = 0,
            };

        try
        {
            var json = JsonSerializer.SerializeToUtf8Bytes(data);
            var path = Path.Combine(Folder, "story");
            var story = await Task.Run(() => Bundler.Gather(format, json, path, options))
                .WaitAsync(cancellation);
            return story with { Warnings = [.. story.Warnings.Select(WithoutLine)] };
        }
        catch (StoryException error)
        {
            throw new StoryException(WithoutLine(error.Diagnostic), error);
        }
    }
}
