using System.ComponentModel;
using FrameFarm.Bundles;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media.Video;
using FrameFarm.Stories;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Api;

/// <summary>The options of a new job, which are those of the <c>render</c> command.</summary>
internal sealed class JobQuery
{
    // csharpier-ignore
    private static readonly string[] JobNames =
    [
        "format", "frames", "scale", "codec", "preset", "crf", "quality", "background", "loop", "priority",
        "name", "webhook", "bundle",
    ];

    // csharpier-ignore
    private static readonly string[] StoryNames =
    [
        "width", "height", "fps", "duration", "route", "var", "vars", "seed", "strict",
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

    [FromQuery(Name = "name"), Description("What the job is listed as")]
    public string? Name { get; init; }

    [FromQuery(Name = "webhook"), Description("A URL that is sent the job when it ends")]
    public string? Webhook { get; init; }

    [FromQuery(Name = "bundle"), Description("The hash of an uploaded manifest, in place of a body")]
    public string? Bundle { get; init; }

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

    [FromQuery(Name = "var"), Description("name=text")]
    public string[]? Var { get; init; }

    [FromQuery(Name = "vars"), Description("A JSON object of variables")]
    public string? Vars { get; init; }

    [FromQuery(Name = "seed")]
    public long? Seed { get; init; }

    [FromQuery(Name = "strict"), Description("Refuse a story that has warnings")]
    public bool? Strict { get; init; }

    [FromHeader(Name = "Idempotency-Key"), Description("Requests with one key make one job")]
    public string? IdempotencyKey { get; init; }

    /// <exception cref="BadRequestException">
    /// An option is wrong, unknown, or would have no effect.
    /// </exception>
    public JobRequest ToRequest(IQueryCollection given, IFrameEngine engine, bool isBundled = false)
    {
        string[] known = isBundled || Bundle is not null ? JobNames : [.. JobNames, .. StoryNames];
        if (given.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new BadRequestException(
                $"\"{unknown}\" is not an option here. The options are {string.Join(", ", known)}."
            );
        }

        var settings = new RenderSettings(OutputFormats.Parse(Format ?? "mp4"))
        {
            Frames = Frames,
            Scale = Scale ?? 1,
            Encoding = new EncodingSettings
            {
                Codec = Codec,
                Preset = Preset ?? VideoSettings.UsualPreset,
                Crf = Crf ?? VideoSettings.UsualCrf,
                Quality = Quality,
                Background = Background,
                Loop = Loop ?? 0,
            },
            Priority = Priority ?? 0,
        };
        settings.Validate(engine);
        var key = string.IsNullOrEmpty(IdempotencyKey) ? null : IdempotencyKey;
        return new JobRequest(settings, key, Webhook) { Name = Name };
    }

    public StoryOptions ToStoryOptions() =>
        new()
        {
            ConfineFiles = true,

            Width = Width,
            Height = Height,
            Fps = Fps,
            Duration = Duration,
            Route = Route?.Split(',', StringSplitOptions.TrimEntries),
            Vars = TextVariables.Parse(Var ?? []),
            VarsJson = Vars,
            Seed = Seed ?? 0,
        };
}
