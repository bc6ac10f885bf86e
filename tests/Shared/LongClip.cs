namespace FrameFarm.Testing;

/// <summary>A clip that is long in bytes and cheap to make and to decode, since most of it is filler.</summary>
internal static class LongClip
{
    public const int Width = 32;
    public const int Height = 16;
    public const int Fps = 5;

    /// <summary>Ten seconds in 50 MB, with a tone. Its frames are <see cref="Footage.Numbered"/>.</summary>
    public static Task<string> MakeAsync(string path) =>
        Footage.MakeAsync(
            path,
            $"-f lavfi -i color=s={Width}x{Height}:r={Fps}:d=10,{Footage.Numbered} -f lavfi -i sine=d=10:r=48000 "
                + "-c:v libx264 -preset ultrafast -g 2 -b:v 40M -maxrate 40M -bufsize 8M -x264-params filler=1"
        );

    /// <summary>Writes the clip and a story that plays it, and gives the story's path.</summary>
    public static async Task<string> MakeStoryAsync(TempFolder folder, string name = "clip.mp4")
    {
        var story = folder.Write(
            "story/story.yaml",
            $$"""
            width: {{Width}}
            height: {{Height}}
            fps: {{Fps}}
            css: "video { display: block }"
            scenes: [{html: '<video src="{{name}}"></video>', duration: media}]
            """
        );
        await MakeAsync(folder.PathOf($"story/{name}"));
        return story;
    }
}
