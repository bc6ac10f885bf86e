using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Farm.Tests.Drafts;

/// <summary>A clip with a sound. Each of its edits changes the output.</summary>
internal sealed record MediaDraft(RenderSettings Settings, string Clip = "red", int Pitch = 440)
    : Draft(Settings)
{
    private static readonly RenderSettings[] Videos =
    [
        new(OutputFormat.Mp4),
        new(OutputFormat.Mp4) { Encoding = new() { Codec = "h265" } },
        new(OutputFormat.Mp4) { Encoding = new() { Codec = "av1" } },
        new(OutputFormat.Webm),
        new(OutputFormat.Mov),
    ];

    public static Func<MediaDraft, Random, MediaDraft>[] Edits { get; } =
    [
        (draft, random) => draft with { Clip = Other(random, draft.Clip, "red", "blue", "green") },
        (draft, random) => draft with { Pitch = Other(random, draft.Pitch, 440, 441) },
        (draft, random) => draft with { Settings = Other(random, draft.Settings, Videos) },
    ];

    public override async Task<LoadedStory> LoadAsync(TempFolder folder)
    {
        await Footage.MakeAsync(
            folder.PathOf("clip.mp4"),
            $"-y -f lavfi -i color={Clip}:s=16x16:r=10:d=0.3 -f lavfi -i sine={Pitch}:d=0.3 "
                + $"-map 1 {folder.PathOf("tone.wav")} -map 0"
        );
        return StoryLoader.Load(
            folder.Write(
                "story.yaml",
                "{width: 32, height: 32, fps: 10, audio: [{src: tone.wav}], scenes: [{html: "
                    + "<video src=clip.mp4></video>, duration: 3f}]}"
            )
        );
    }
}
