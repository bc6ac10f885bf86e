using FrameFarm.Limits;
using FrameFarm.Scripting.Projects;
using FrameFarm.Scripting.Running;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Tests;

/// <summary>A small project, 100 by 60 pixels at 10 frames a second, in a folder of its own.</summary>
internal sealed class TestProject : IDisposable
{
    public const string Parts =
        "<div id='a' class='box'></div><div id='b' class='box'></div><canvas id='c' width='100' height='60'></canvas>";

    public TempFolder Folder { get; } = new();

    /// <summary>What the script printed to its console.</summary>
    public List<string> Log { get; } = [];

    public static string? ValueAt(LoadedStory story, int frame, string key, string property)
    {
        using var renderer = new FrameRenderer(story.Bundle);
        return renderer.Inspect(frame).Values.GetValueOrDefault(key)?.GetValueOrDefault(property);
    }

    /// <summary>The colour of one pixel, as premultiplied ARGB.</summary>
    public static uint PixelAt(LoadedStory story, int frame, int x, int y)
    {
        using var renderer = new FrameRenderer(story.Bundle);
        return BitConverter.ToUInt32(renderer.Render(frame).Pixels.Span[(((y * renderer.Width) + x) * 4)..]);
    }

    /// <param name="code">
    /// Starts on line 2 of js/main.js, and has <c>story</c>, <c>scene</c>, <c>move</c> and <c>canvas</c>.
    /// </param>
    public Project Write(string code, string html = Parts)
    {
        Folder.Write("abeamer.ini", "$abeamer-width: 100;\n$abeamer-height: 60;\n");
        Folder.Write(
            "css/main.css",
            """
            .abeamer-scene { width: 100px; height: 60px }
            .box { position: absolute; left: 0; top: 0; width: 10px; height: 10px; background: red }
            .blue { background: blue }
            """
        );
        Folder.Write(
            "index.html",
            $"""
            <!DOCTYPE html>
            <link rel="stylesheet" href="abeamer/css/abeamer.min.css"><link rel="stylesheet" href="css/main.css">
            <div class="abeamer-story" id="story"><div class="abeamer-scene">{html}</div></div>
            <script src="abeamer/js/vendor/jquery/jquery.min.js"></script>
            <script src="abeamer/js/abeamer.min.js"></script>
            <script src="js/main.js"></script>
            """
        );
        const string Start =
            "$(window).on('load', () => { const story = ABeamer.createStory(10), scene = story.scenes[0]; "
            + "const canvas = document.getElementById('c'); "
            + "const move = (props, selector = '#a', duration = 3) => scene.addAnimations([{ selector, "
            + "duration, props }]);";
        Folder.Write("js/main.js", $"{Start}\n{code}\nstory.render(story.bestPlaySpeed()); }});");
        return Project.Find(Folder.Root, LimitSet.Defaults)!;
    }

    public LoadedStory Load(
        string code,
        string html = Parts,
        StoryOptions? options = null,
        ScriptOptions? limits = null
    ) =>
        ProjectLoader.Load(
            Write(code, html),
            options ?? new StoryOptions(),
            (limits ?? new ScriptOptions()) with
            {
                Log = Log.Add,
            }
        );

    public Diagnostic ErrorOf(string code, ScriptOptions? limits = null) =>
        Assert.Throws<StoryException>(() => Load(code, limits: limits)).Diagnostic;

    public void Dispose() => Folder.Dispose();
}
