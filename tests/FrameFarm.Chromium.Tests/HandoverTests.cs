using FrameFarm.Bundles;
using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;

namespace FrameFarm.Chromium.Tests;

/// <summary>What <c>--engine auto</c> gives to Chromium.</summary>
public sealed class HandoverTests : IDisposable
{
    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task A_page_that_Skia_can_paint_leaves_no_script_in_its_bundle()
    {
        _site.Folder.Write("dot.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>");
        _site.Folder.Write(
            "main.js",
            "document.body.append('Hello'); document.body.animate({ opacity: 0 }, 1000)"
        );

        var story = await _site.LoadBodyAsync(
            "<object data='dot.svg'></object><script src='main.js'></script>",
            EngineChoice.Auto
        );

        Assert.Empty(story.Bundle.BrowserFrames);
        Assert.Empty(story.Notes);
        Assert.Single(await TestSite.PaintAsync(story.Bundle, [0]));
        Assert.All(story.Bundle.Blobs.Values, blob => Assert.True(blob.Span.IndexOf("document.body"u8) < 0));
    }

    [Fact]
    public async Task Skias_ranges_end_with_long_holds_unless_that_makes_them_short()
    {
        // At ten frames a second, it moves on these frames. The hold before 105 is short, and 20 and 60 come soon.
        var story = await _site.LoadBodyAsync(
            """
            <p>0</p>
            <script>
              framefarm.duration = 20;
              const moves = (frame) => [20, 45, 60].includes(frame) || (frame > 60 && frame <= 100) ||
                [105, 130].includes(frame);
              framefarm.onFrame((frame) => moves(frame) && (document.querySelector("p").textContent = frame));
            </script>
            """,
            EngineChoice.Skia
        );

        Assert.Equal([45, 130], story.Bundle.Facts.Edges);
    }

    [Fact]
    public async Task WebGL_is_handed_over_while_it_is_in_sight()
    {
        var story = await _site.LoadBodyAsync(
            """
            <canvas hidden></canvas>
            <script>
              const canvas = document.querySelector("canvas"), gl = canvas.getContext("webgl");
              gl.clearColor(0, 1, 0, 1);
              framefarm.duration = 1;
              framefarm.onFrame((frame) => { canvas.hidden = frame < 3 || frame > 5; gl.clear(gl.COLOR_BUFFER_BIT) });
            </script>
            """,
            EngineChoice.Auto
        );

        Assert.Equal([new Stretch(3, 6)], story.Bundle.BrowserFrames);
        Assert.Equal([3, 6], story.Bundle.Facts.Edges);
        Assert.Equal("Chromium paints frames 3-5, because the page has WebGL.", Assert.Single(story.Notes));

        var frames = await TestSite.PaintAsync(story.Bundle, [2, 4, 6], scale: 0.5);
        Assert.Equal(
            ["#00000000", "#00ff00ff", "#00000000"],
            frames.Select(frame => TestSite.ColorAt(frame, 5, 5))
        );
        Assert.All(frames, frame => Assert.Equal((160, 96), (frame.Width, frame.Height)));
        Assert.Equal(new(0, 0, 160, 96), Assert.Single(frames[2].Damage));

        using var skia = new FrameRenderer(story.Bundle);
        Assert.Contains("needs a browser", Assert.Throws<StoryException>(() => skia.Render(4)).Message);
    }

    /// <summary>The recording knows nothing of a selection, and Skia gives no warning of one.</summary>
    [Fact]
    public async Task A_brief_difference_that_nothing_warns_of_is_found_each_time_it_comes()
    {
        var story = await _site.LoadBodyAsync(
            """
            <style>::selection { background: red }</style>
            <div style="font-size: 60px">Always</div>
            <p hidden style="font-size: 60px; margin: 0">Selected</p>
            <script>
              const text = document.querySelector("p");
              getSelection().selectAllChildren(text);
              framefarm.duration = 30;
              framefarm.onFrame((frame) => (text.hidden = frame != 57 && frame != 243));
            </script>
            """,
            EngineChoice.Auto
        );

        Assert.True(story.Bundle.NeedsBrowserAt(57) && story.Bundle.NeedsBrowserAt(243));
        Assert.False(story.Bundle.NeedsBrowserAt(150));
        Assert.Contains("differs", Assert.Single(story.Notes));
    }

    [Fact]
    public async Task At_another_scale_a_canvas_is_sharp_and_a_picture_is_the_recorded_one()
    {
        _site.Folder.Write(
            "1x.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><path d='M0 0h9v9H0' fill='red'/></svg>"
        );
        var story = await _site.LoadBodyAsync(
            """
            <style>body > * { float: left; width: 20px; height: 20px }</style>
            <canvas></canvas><img srcset="1x.svg 1x, 2x.svg 2x">
            <script>
              const canvas = document.querySelector("canvas");
              canvas.width = canvas.height = 20 * devicePixelRatio;
              canvas.getContext("2d").fillRect(5, 0, 1, 99);
              if (devicePixelRatio > 2) fetch("3x.json");
            </script>
            """,
            EngineChoice.Chromium,
            TestSite.Small with
            {
                Duration = "1f",
            }
        );

        var frame = (await TestSite.PaintAsync(story.Bundle, [0], scale: 2))[0];
        var error = await Assert.ThrowsAsync<StoryException>(() =>
            TestSite.PaintAsync(story.Bundle, [0], scale: 3)
        );

        int[] columns = [4, 5, 6, 60];
        Assert.Equal(
            ["#00000000", "#000000ff", "#00000000", "#ff0000ff"],
            columns.Select(x => TestSite.ColorAt(frame, x, 20))
        );
        Assert.Contains("3x.json only at this scale", error.Message);
    }

    [Fact]
    public async Task A_page_that_reads_its_own_drawing_back_gets_all_of_it()
    {
        var story = await _site.LoadBodyAsync(
            """
            <canvas></canvas>
            <script>
              const gl = new OffscreenCanvas(300, 150).getContext("webgl");
              gl.clearColor(0, 0, 1, 1);
              setTimeout(() => {
                gl.clear(gl.COLOR_BUFFER_BIT);
                document.querySelector("canvas").getContext("2d").drawImage(gl.canvas, 0, 0);
              }, 200);
            </script>
            """,
            EngineChoice.Auto
        );

        Assert.Empty(story.Bundle.BrowserFrames);
        Assert.Equal("#0000ffff", TestSite.ColorAt((await TestSite.PaintAsync(story.Bundle, [2]))[0], 5, 5));
    }

    [Fact]
    public async Task Frames_scrolling_and_SMIL_follow_the_clock_in_Chromium()
    {
        _site.Folder.Write(
            "inner.html",
            "<script>setTimeout(() => (document.body.style.background = 'blue'), 250)</script><body>"
        );
        var story = await _site.LoadBodyAsync(
            """
            <style>body > * { position: absolute; top: 0; width: 100px; height: 100px; border: 0 }</style>
            <iframe src="inner.html" style="left: 0"></iframe>
            <svg style="left: 100px">
              <rect height="100" fill="red"><animate attributeName="width" from="0" to="100" dur="0.5s"/></rect>
            </svg>
            <div style="left: 200px; overflow: hidden">
              <p style="margin: 100px 0 0; height: 100px; background: lime">
            </div>
            <script>setTimeout(() => document.querySelector("p").scrollIntoView(), 250)</script>
            """,
            EngineChoice.Auto
        );

        Assert.Equal(5, story.Bundle.Facts.FrameCount);
        var frames = await TestSite.PaintAsync(story.Bundle, [2, 3]);
        var colors = frames.Select(frame =>
            string.Join(
                ' ',
                [.. Enumerable.Range(0, 3).Select(at => TestSite.ColorAt(frame, 50 + (at * 100), 50))]
            )
        );
        Assert.Equal(["#00000000 #00000000 #00000000", "#0000ffff #ff0000ff #00ff00ff"], colors);
    }
}
