using System.ComponentModel;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Media.Video;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;
using Microsoft.AspNetCore.Mvc;

namespace FrameFarm.Server.Api;

/// <summary>The options of a new job, which are those of the <c>render</c> command.</summary>
internal sealed record JobQuery(
    [FromQuery(Name = "format"), Description("mp4 (the default), webm, mov, gif, webp or apng; or a zip of frames: png, jpeg or webps")] string? Format,
    [FromQuery(Name = "frames"), Description("Frames from zero, such as 0,10,20-30")] string? Frames,
    [FromQuery(Name = "scale")] double? Scale,
    [FromQuery(Name = "codec"), Description("h264, h265, av1, vp9, prores422, prores4444 or a hardware encoder")] string? Codec,
    [FromQuery(Name = "preset")] string? Preset,
    [FromQuery(Name = "crf")] int? Crf,
    [FromQuery(Name = "quality"), Description("Of JPEG and WebP, from 1 to 100")] int? Quality,
    [FromQuery(Name = "background"), Description("A CSS colour to lie behind the story")] string? Background,
    [FromQuery(Name = "loop"), Description("How often a GIF, APNG or WebP plays; 0 is for ever")] int? Loop,
    [FromQuery(Name = "priority"), Description("Higher goes first; the default is 0")] int? Priority,
    [FromQuery(Name = "name"), Description("What the job is listed as")] string? Name,
    [FromQuery(Name = "webhook"), Description("A URL that is sent the job when it ends")] string? Webhook,
    [FromQuery(Name = "bundle"), Description("The hash of an uploaded manifest, in place of a body")] string? Bundle,
    [FromQuery(Name = "width")] int? Width,
    [FromQuery(Name = "height")] int? Height,
    [FromQuery(Name = "var"), Description("name=text")] string[]? Var,
    [FromQuery(Name = "vars"), Description("A JSON object of variables")] string? Vars,
    [FromQuery(Name = "seed")] long? Seed,
    [FromQuery(Name = "strict"), Description("Refuse a story that has warnings")] bool? Strict,
    [FromHeader(Name = "Idempotency-Key"), Description("Requests with one key make one job")] string? IdempotencyKey)
{
    private static readonly string[] JobNames =
        ["format", "frames", "scale", "codec", "preset", "crf", "quality", "background", "loop", "priority", "name", "webhook", "bundle"];
    private static readonly string[] StoryNames = ["width", "height", "var", "vars", "seed", "strict"];

    /// <exception cref="BadRequestException">An option is wrong, unknown, or would have no effect.</exception>
    public JobRequest ToRequest(IQueryCollection given, bool isBundled = false)
    {
        string[] known = isBundled || Bundle is not null ? JobNames : [.. JobNames, .. StoryNames];
        if (given.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new BadRequestException($"\"{unknown}\" is not an option here. The options are {string.Join(", ", known)}.");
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
        settings.Validate();
        return new JobRequest(settings, string.IsNullOrEmpty(IdempotencyKey) ? null : IdempotencyKey, Webhook) { Name = Name };
    }

    public StoryOptions ToStoryOptions(PluginList plugins) => new()
    {
        ConfineFiles = true,
        Plugins = plugins,
        Width = Width,
        Height = Height,
        Vars = TextVariables.Parse(Var ?? []),
        VarsJson = Vars,
        Seed = Seed ?? 0,
    };
}
