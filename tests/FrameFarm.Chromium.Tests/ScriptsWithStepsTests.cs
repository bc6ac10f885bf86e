using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

/// <summary>Where a scene's script and the story both have a hand in one element.</summary>
public sealed class ScriptsWithStepsTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Steps_set_off_CSS_motion_and_scripts_stop_it_and_Chromium_agrees()
    {
        var story = await LoadAsync(
            """
            css: |
              div div div { width: 40px; height: 30px; background: red }
              @keyframes go { to { margin-left: 200px } }
              .next { transition: margin-left 1s linear }
              .lit + .next { margin-left: 200px }
              .late { display: none; animation: go 1s linear }
              #stopped { animation: go 1s linear }
            scenes:
              - duration: 1s
                html: <i></i><div class=next></div><div class=late></div><div id=stopped></div>
                script: |
                  stopped.getAnimations()[0].cancel();
                  document.querySelector("body").style.background = "white";
                steps:
                  - hold: 0.2s
                  - [{selector: .late, set: {display: block}}, {act: lit, selector: i}]
            """
        );

        Assert.Empty(story.Bundle.BrowserFrames);
        var halfWay = (await TestSite.PaintAsync(story.Bundle, [7]))[0];
        (int X, int Y)[] places = [(120, 15), (120, 45), (20, 75), (120, 75)];
        Assert.Equal(
            ["#ff0000ff", "#ff0000ff", "#ff0000ff", "#ffffffff"],
            places.Select(place => TestSite.ColorAt(halfWay, place.X, place.Y))
        );
    }

    [Fact]
    public async Task A_script_holds_a_muted_clip_and_is_warned_of_removing_what_a_step_moves()
    {
        await Footage.MakeAsync(
            _site.Folder.PathOf("clip.mp4"),
            $"-f lavfi -i color=s=40x20:r=20:d=1 -vf {Footage.Numbered} -crf 1"
        );
        var story = await LoadAsync(
            """
            scenes:
              - html: <video src="clip.mp4" muted style="float:left"></video><main><p id="moved">Hi</p></main>
                script: |
                  document.querySelector("video").currentTime = 0.6;
                  setTimeout(() => (document.querySelector("main").innerHTML += "!"), 200);
                steps: [{selector: p, duration: 0.5s, to: {x: 50}}]
            """
        );

        var frame = (await TestSite.PaintAsync(story.Bundle, [1]))[0];
        Assert.Equal(12, Footage.NumberOf(frame.Pixels.Span[((10 * frame.Width) + 10) * 4]));
        Assert.Contains("removes <p id=\"moved\">", Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public async Task A_HyperFrames_project_that_gives_no_length_holds_its_last_frame()
    {
        _site.Folder.Write(
            "project/index.html",
            """
            <body style="margin: 0">
            <div data-composition-id="main" data-width="320" data-height="192" data-no-timeline>
              <div id="a" class="clip" data-start="0" data-duration="0.5" style="height: 192px; background: red"></div>
            </div>
            """
        );

        var story = await LoadAsync("scenes: [{page: project, duration: 1s}]");

        Assert.Equal("#ff0000ff", TestSite.ColorAt((await TestSite.PaintAsync(story.Bundle, [9]))[0], 5, 5));
    }

    private Task<LoadedStory> LoadAsync(string yaml)
    {
        _site.Folder.Write("story.yaml", yaml);
        return _site.LoadAsync("story.yaml", EngineChoice.Auto);
    }
}
