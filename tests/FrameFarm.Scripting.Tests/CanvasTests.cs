using System.Text.Json;
using FrameFarm.Stories;
using static FrameFarm.Scripting.Tests.TestProject;

namespace FrameFarm.Scripting.Tests;

public sealed class CanvasTests : IDisposable
{
    private const uint Blue = 0xFF0000FF;
    private const string Canvas =
        "<canvas id='c' width='100' height='60'></canvas><img id='tile' src='tile.svg' hidden>";

    private readonly TestProject _project = new();

    public CanvasTests() =>
        _project.Folder.Write(
            "tile.svg",
            "<svg xmlns='http://www.w3.org/2000/svg' width='20' height='10'><rect "
                + "width='10' height='10' fill='blue'/></svg>"
        );

    /// <summary>Each drawing is blue at 30, 30 and leaves 50, 30 clear.</summary>
    [Theory]
    [InlineData("c.fillRect(20, 20, 20, 20);")]
    [InlineData("c.fillStyle = 'no colour'; c.fillRect(0, 0, 100, 60); c.clearRect(40, 0, 60, 60);")]
    [InlineData("c.arc(30, 30, 15, 0, 7); c.fill();")]
    [InlineData("c.arc(40, 30, 15, Math.PI / 2, -Math.PI / 2); c.fill();")]
    [InlineData("c.arc(50, 30, 20, 0, 7); c.stroke();")]
    [InlineData("c.rect(0, 0, 100, 60); c.roundRect(40, 20, 20, 20, 5); c.fill('evenodd');")]
    [InlineData("c.setLineDash([40]); c.moveTo(0, 30); c.lineTo(100, 30); c.stroke();")]
    [InlineData("c.translate(30, 30); c.rotate(Math.PI / 2); c.fillRect(-30, -5, 60, 10);")]
    [InlineData("c.save(); c.scale(2, 2); c.rect(10, 10, 10, 10); c.restore(); c.fill();")]
    [InlineData("c.rect(0, 0, 40, 60); c.clip(); c.fillRect(0, 0, 100, 60);")]
    [InlineData("c.fill(new Path2D('M20 20h20v20h-20z'));")]
    [InlineData(
        "c.fillRect(0, 0, 100, 60); c.globalCompositeOperation = 'destination-in'; c.fillRect(20, 20, 20, 20);"
    )]
    [InlineData("c.shadowColor = 'blue'; c.shadowOffsetY = 20; c.fillRect(20, 0, 20, 20);")]
    [InlineData(
        "c.fillStyle = c.createLinearGradient(35, 0, 45, 0); c.fillStyle.addColorStop(1, '#0000'); "
            + "c.fillStyle.addColorStop(0, 'blue'); c.fillRect(0, 0, 100, 60);"
    )]
    [InlineData("c.drawImage(tile, 25, 25);")]
    [InlineData("c.drawImage(tile, 5, 0, 10, 10, 20, 20, 40, 20);")]
    [InlineData("c.scale(4, 4); c.fillStyle = c.createPattern(tile, 'repeat'); c.fillRect(0, 0, 25, 15);")]
    [InlineData(
        "const o = document.createElement('canvas'); o.getContext('2d').drawImage(tile, 0, 0); c.drawImage(o, 25, 25);"
    )]
    [InlineData("c.fillRect(0, 0, 9, 9); c.putImageData(c.getImageData(0, 0, 40, 9), 25, 25);")]
    [InlineData(
        "c.font = 'bold 60px sans-serif'; c.textAlign = 'center'; c.textBaseline = 'middle'; c.fillText('I', 30, 30);"
    )]
    public void A_drawing_is_replayed(string drawing)
    {
        var story = _project.Load(
            $"""
            const c = canvas.getContext('2d'), tile = document.getElementById('tile');
            c.fillStyle = c.strokeStyle = 'blue'; c.lineWidth = 6;
            {drawing}
            scene.addStills(1);
            """,
            Canvas
        );
        Assert.Equal((Blue, 0u), (PixelAt(story, 0, 30, 30), PixelAt(story, 0, 50, 30)));
    }

    [Fact]
    public void Text_is_measured_in_its_font()
    {
        _project.Load(
            """
            const c = Object.assign(canvas.getContext('2d'), { font: '100px Courier New' });
            console.log(Math.round(c.measureText('abc').width));
            scene.addStills(1);
            """
        );
        Assert.Equal(["180"], _project.Log);
    }

    [Fact]
    public void A_canvas_that_is_cleared_shows_only_its_own_frame()
    {
        var story = Drawing("c.clearRect(0, 0, 100, 60); c.fillRect(frame, 0, 1, 1);", frames: 100);
        Assert.Equal((0u, Blue), (PixelAt(story, 70, 69, 0), PixelAt(story, 70, 70, 0)));
        Assert.Equal(1, MostMarksInAFrame(story));
    }

    [Fact]
    public void A_canvas_that_is_never_cleared_costs_no_more_as_it_goes_and_gives_the_same_frames_in_any_order()
    {
        const int Frames = 200;
        var story = Drawing(
            "for (let i = 0; i < 20; i++) { c.globalAlpha = i ? 0.1 : 1; c.fillRect(frame / 2, i * 2.5, 1, 2); }",
            Frames
        );
        Assert.InRange(MostMarksInAFrame(story), 1, 30 * 20);
        Assert.Equal((Blue, 0u), (PixelAt(story, 150, 1, 0), PixelAt(story, 150, 90, 0)));

        using var forwards = new FrameRenderer(story.Bundle);
        using var jumping = new FrameRenderer(story.Bundle);
        var expected = Enumerable
            .Range(0, Frames)
            .Select(frame => forwards.Render(frame).Pixels.ToArray())
            .ToList();
        foreach (var frame in Enumerable.Range(0, Frames).Select(step => step * 77 % Frames))
        {
            Assert.True(
                jumping.Render(frame).Pixels.Span.SequenceEqual(expected[frame]),
                $"Frame {frame} differs."
            );
        }
    }

    public void Dispose() => _project.Dispose();

    private static int MostMarksInAFrame(LoadedStory story) =>
        JsonElement
            .Parse(story.Bundle.Blobs.Values.Single(blob => blob.Span.IndexOf("\"views\""u8) >= 0).Span)
            .GetProperty("animators")[0]
            .GetProperty("canvases")[0]
            .GetProperty("film")
            .GetProperty("views")
            .EnumerateArray()
            .Max(view => view.GetProperty("end").GetInt32() - view.GetProperty("start").GetInt32());

    private LoadedStory Drawing(string eachFrame, int frames) =>
        _project.Load(
            $$"""
            const c = canvas.getContext('2d');
            c.fillStyle = 'blue';
            story.addVirtualAnimator(new class extends ABeamer.SimpleVirtualAnimator {
              selector = 'pen';
              animateProps() { const frame = story.renderFramePos; {{eachFrame}} }
            }());
            move([{ prop: 't' }], '%pen', {{frames}});
            """,
            Canvas
        );
}
