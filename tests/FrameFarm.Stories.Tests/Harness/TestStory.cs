using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Tests.Harness;

/// <summary>Small stories, 100 by 60 pixels at 10 frames a second, in a folder of their own.</summary>
internal sealed class TestStory : IDisposable
{
    public const string TwoBoxes =
        "<div class='abeamer-scene'><div id='a' class='box'></div><div id='b' class='box'></div></div>";

    public TempFolder Folder { get; } = new();

    /// <param name="scenes">The JSON of each scene's list of batches, with commas between.</param>
    public static string JsonOf(string scenes, string html = TwoBoxes, string css = "") =>
        $$$"""
            {"config": {"abeamer": {"width": 100, "height": 60, "fps": 10,
            "html": ["{{{html}}}"],
            "css": [".box { position: absolute; left: 0; width: 10px; height: 10px; background: red }",
            ".abeamer-scene { width: 100px; height: 60px }", {"path": "css/", "text": "{{{css}}}"}],
            "animations": [{{{scenes}}}]} }}
            """;

    /// <summary>One scene of one batch, which animates <c>#a</c> for three frames.</summary>
    public static string Animating(string properties, string fields = "") =>
        $$"""[[{"selector": "#a", "duration": 3, {{fields}} "props": [{{properties}}]}]]""";

    public static string? ValueAt(Bundle bundle, int frame, string key, string property)
    {
        using var renderer = new FrameRenderer(bundle);
        return renderer.Inspect(frame).Values.GetValueOrDefault(key)?.GetValueOrDefault(property);
    }

    /// <summary>The colour of one pixel, as premultiplied ARGB.</summary>
    public static uint PixelAt(Bundle bundle, int frame, int x, int y)
    {
        using var renderer = new FrameRenderer(bundle);
        return BitConverter.ToUInt32(renderer.Render(frame).Pixels.Span[(((y * renderer.Width) + x) * 4)..]);
    }

    public LoadedStory Load(
        string scenes,
        string html = TwoBoxes,
        string css = "",
        StoryOptions? options = null
    ) => StoryLoader.Load(Folder.Write("story.json", JsonOf(scenes, html, css)), options);

    public Diagnostic ErrorOf(
        string scenes,
        string html = TwoBoxes,
        string css = "",
        StoryOptions? options = null
    ) => Assert.Throws<StoryException>(() => Load(scenes, html, css, options)).Diagnostic;

    /// <summary>Writes a picture of one colour.</summary>
    public string WriteImage(string name, string color) =>
        Folder.Write(
            name,
            "<svg xmlns='http://www.w3.org/2000/svg' width='10' height='10'><rect "
                + $"width='10' height='10' fill='{color}'/></svg>"
        );

    public void Dispose() => Folder.Dispose();
}
