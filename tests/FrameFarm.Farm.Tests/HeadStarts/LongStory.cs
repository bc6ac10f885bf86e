using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Farm.Tests.HeadStarts;

/// <summary>Twenty scenes of a colour each, and so twenty ranges in any format, with a tone.</summary>
internal static class LongStory
{
    public const int Ranges = 20;

    public static async Task<Bundle> LoadAsync(TempFolder folder)
    {
        await Footage.MakeAsync(folder.PathOf("tone.wav"), "-y -f lavfi -i sine=440:d=1");
        var scenes = Enumerable
            .Range(0, Ranges)
            .Select(scene => $"height: 16px; background: rgb({scene * 12} 0 0)")
            .Select(style => $"{{duration: 100f, html: '<div style=\"{style}\"></div>'}}");
        var story =
            "{width: 16, height: 16, fps: 120, audio: [{src: tone.wav, loop: true}], "
            + $"scenes: [{string.Join(", ", scenes)}]}}";
        return StoryLoader.Load(folder.Write("story.yaml", story)).Bundle;
    }
}
