using System.ComponentModel;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;
using FrameFarm.Media.Video;
using FrameFarm.Server.Links;
using FrameFarm.Stories;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Requests;

/// <summary>The options of any new job or batch, which are those of the <c>render</c> command.</summary>
internal abstract class RenderQuery
{
    // csharpier-ignore
    protected static readonly string[] JobNames =
    [
        "format", "frames", "scale", "codec", "preset", "crf", "quality", "background", "loop", "priority",
        "name", "webhook",
    ];

    // csharpier-ignore
    protected static readonly string[] StoryNames =
    [
        "width", "height", "fps", "duration", "route", "motionBlur", "shutter", "var", "vars", "seed",
        "strict", "scripts",
    ];

    [FromQuery(Name = "format")]
    [Description("mp4 (the default), webm, mov, gif, webp or apng; or a zip of frames: png, jpeg or webps")]
    public string? Format { get; init; }

    [FromQuery(Name = "frames"), Description("Frames from zero, such as 0,10,20-30")]
    public string? Frames { get; init; }

    [FromQuery(Name = "scale")]
    public double? Scale { get; init; }

    [FromQuery(Name = "codec")]
    [Description("h264, h265, av1, vp9, prores422, prores4444 or a hardware encoder")]
    public string? Codec { get; init; }

    [FromQuery(Name = "preset")]
    public string? Preset { get; init; }

    [FromQuery(Name = "crf")]
    public int? Crf { get; init; }

    [FromQuery(Name = "quality"), Description("Of JPEG and WebP, from 1 to 100")]
    public int? Quality { get; init; }

    [FromQuery(Name = "background"), Description("A CSS colour to lie behind the story")]
    public string? Background { get; init; }

    [FromQuery(Name = "loop"), Description("How often a GIF, APNG or WebP plays; 0 is for ever")]
    public int? Loop { get; init; }

    [FromQuery(Name = "priority"), Description("Higher goes first; the default is 0")]
    public int? Priority { get; init; }

    [
        FromQuery(Name = "name"),
        Description("What the job is listed as. For a batch, a pattern that may hold {{column}} and {{row}}")
    ]
    public string? Name { get; init; }

    [FromQuery(Name = "webhook"), Description("A URL that is sent the job, or the batch, when it ends")]
    public string? Webhook { get; init; }

    [FromQuery(Name = "width")]
    public int? Width { get; init; }

    [FromQuery(Name = "height")]
    public int? Height { get; init; }

    [FromQuery(Name = "fps"), Description("Such as 25, 29.97 or 30000/1001")]
    public string? Fps { get; init; }

    [FromQuery(Name = "duration"), Description("Such as 10s or 120f")]
    public string? Duration { get; init; }

    [FromQuery(Name = "route"), Description("The ids of the scenes to play, with commas")]
    public string? Route { get; init; }

    [FromQuery(Name = "motionBlur"), Description("Blur what moves, with this many samples, such as 8")]
    public int? MotionBlur { get; init; }

    [FromQuery(Name = "shutter"), Description("The length of that blur in degrees; the default is 180")]
    public double? Shutter { get; init; }

    [FromQuery(Name = "var"), Description("name=text")]
    public string[]? Var { get; init; }

    [FromQuery(Name = "vars"), Description("A JSON object of variables")]
    public string? Vars { get; init; }

    [FromQuery(Name = "seed")]
    public long? Seed { get; init; }

    [FromQuery(Name = "strict"), Description("Refuse a story that has warnings")]
    public bool? Strict { get; init; }

    [FromQuery(Name = "scripts"), Description("With false, a story is rendered without running its scripts")]
    public bool? Scripts { get; init; }

    [FromHeader(Name = "Idempotency-Key"), Description("Requests with one key make one job or batch")]
    public string? IdempotencyKey { get; init; }

    /// <exception cref="BadRequestException">
    /// An option is wrong, unknown, or would have no effect.
    /// </exception>
    public JobRequest ToRequest(HttpRequest request, IFrameEngine engine, bool isBundled = false)
    {
        QueryNames.AllowOnly(request, ListNames(isBundled));
        var settings = new RenderSettings(OutputFormats.Parse(Format ?? "mp4"))
        {
            Frames = Frames,
            Scale = Scale ?? 1,
            Encoding = new EncodingSettings
            {
                Codec = Codec,
                ChosenPreset = Preset,
                Crf = Crf ?? VideoSettings.UsualCrf,
                Quality = Quality,
                Background = Background,
                Loop = Loop ?? 0,
            },
            Priority = Priority ?? 0,
        };
        settings.Validate(engine);
        var key = string.IsNullOrEmpty(IdempotencyKey) ? null : IdempotencyKey;
        return new JobRequest(settings, key, Webhook)
        {
            Name = Name,
            Origin = SignedLinks.OriginOf(request),
            Team = Caller.Of(request.HttpContext).Team,
        };
    }

    /// <inheritdoc cref="ToRequest" path="/exception"/>
    public TemplateRequest ToTemplateRequest(HttpRequest request, IFrameEngine engine)
    {
        var job = ToRequest(request, engine);
        var story = ToStoryOptions();
        var vars = Vars is null ? [] : SentValues.Parse(Vars, "vars");
        foreach (var (name, text) in story.Vars)
        {
            vars[StoryVariables.CamelCase(name)] = text;
        }

        return new TemplateRequest(job.Settings)
        {
            Vars = vars,
            Width = Width,
            Height = Height,
            Fps = Fps,
            Duration = Duration,
            Route = story.Route,
            MotionBlur = MotionBlur,
            Shutter = Shutter,
            Seed = story.Seed,
            IsStrict = Strict ?? false,
            RunsScripts = Scripts ?? true,
            Name = Name,
            IdempotencyKey = job.IdempotencyKey,
            Webhook = Webhook,
            Origin = job.Origin,
            Team = job.Team,
        };
    }

    public StoryOptions ToStoryOptions() =>
        new()
        {
            Width = Width,
            Height = Height,
            Fps = Fps,
            Duration = Duration,
            Route = Route?.Split(',', StringSplitOptions.TrimEntries),
            MotionBlur = MotionBlur,
            Shutter = Shutter,
            Vars = TextVariables.Parse(Var ?? []),
            VarsJson = Vars,
            Seed = Seed ?? 0,
        };

    /// <param name="isBundled">The story's own options are fixed.</param>
    protected abstract string[] ListNames(bool isBundled);
}

internal sealed class JobQuery : RenderQuery
{
    [FromQuery(Name = "bundle"), Description("The hash of an uploaded manifest, in place of a body")]
    public string? Bundle { get; init; }

    [FromQuery(Name = "story"), Description(QueryNames.OfStoryInZip)]
    public string? Story { get; init; }

    protected override string[] ListNames(bool isBundled) =>
        isBundled || Bundle is not null
            ? [.. JobNames, "bundle"]
            : [.. JobNames, "bundle", .. StoryNames, "story"];
}

internal sealed class TemplateQuery : RenderQuery
{
    [FromQuery(Name = "version"), Description("The template's version; by default its latest")]
    public int? Version { get; init; }

    protected override string[] ListNames(bool isBundled) => [.. JobNames, .. StoryNames, "version"];
}

internal sealed class BatchQuery : RenderQuery
{
    [FromQuery(Name = "story"), Description(QueryNames.OfStoryInZip)]
    public string? Story { get; init; }

    protected override string[] ListNames(bool isBundled) => [.. JobNames, .. StoryNames, "story"];
}
