using System.Text;
using System.Text.Json;
using FrameFarm.Chromium.Playing;
using FrameFarm.Playback.Recordings;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Tests;

public sealed class RecordingTests : IDisposable
{
    private static readonly string Restless = File.ReadAllText(
        Repository.PathOf("tests", "FrameFarm.Chromium.Tests", "Pages", "restless.html")
    );

    private readonly TestSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task Any_frame_is_the_same_however_it_is_reached_and_is_what_Chromium_shows()
    {
        var story = await _site.LoadBodyAsync(Restless, EngineChoice.Skia);
        var live = await _site.LoadBodyAsync(Restless, EngineChoice.Chromium);
        Assert.Equal(600, RecordingOf(story.Bundle).Chunks[1].FirstFrame);

        int[] frames = [.. Enumerable.Range(0, 14).Select(nth => nth * 97), 599, 600, 601];
        var inTurn = new Dictionary<int, string>();
        using (var renderer = new FrameRenderer(story.Bundle))
        {
            for (var frame = 0; frame < story.Bundle.Facts.FrameCount; frame++)
            {
                inTurn[frame] = renderer.Fingerprint(frame);
            }

            Assert.All(frames.Reverse(), frame => Assert.Equal(inTurn[frame], renderer.Fingerprint(frame)));
        }

        Array.Sort(frames);
        var skia = await TestSite.PaintAsync(story.Bundle, frames);
        var chromium = await TestSite.PaintAsync(live.Bundle, frames);
        Assert.All(frames.Index(), one =>
            TestSite.AssertAlike(chromium[one.Index], skia[one.Index], $"Frame {one.Item}")
        );
    }

    [Fact]
    public async Task The_last_frame_needs_only_the_last_chunk()
    {
        var story = await _site.LoadBodyAsync(Restless, EngineChoice.Skia);
        var last = story.Bundle.Facts.FrameCount - 1;
        var earlier = RecordingOf(story.Bundle).Chunks.SkipLast(1).Select(chunk => chunk.File).ToHashSet();

        using var whole = new FrameRenderer(story.Bundle);
        using var partial = new FrameRenderer(story.Bundle.Without(earlier));

        Assert.Equal(whole.Fingerprint(last), partial.Fingerprint(last));
        Assert.Contains("damaged", Assert.Throws<StoryException>(() => partial.Render(0)).Message);
    }

    [Fact]
    public async Task Inspecting_a_frame_gives_what_scripts_and_animations_have_set()
    {
        var story = await _site.LoadBodyAsync(
            """
            <p id="a" style="margin: 0; width: 50px; height: 10px"></p>
            <script>
              a.animate({ opacity: 0 }, 1000);
              framefarm.onFrame((frame) => (a.style.marginLeft = `${frame}px`));
            </script>
            """,
            EngineChoice.Skia
        );

        using var renderer = new FrameRenderer(story.Bundle);
        var frame = renderer.Inspect(4);

        Assert.Equal(
            ("0.6", "0px 0px 0px 4px"),
            (frame.Values["#a"]["opacity"], frame.Values["#a"]["margin"])
        );
        Assert.Equal([4, 0, 50, 10], frame.Boxes["#a"]);
    }

    [Theory]
    [InlineData("""[["element",0,"html",""],["children",0,[7]]]""")]
    [InlineData("""[["element",0,"html",""],["children",0,[0]]]""")]
    [InlineData("""[["element",0,"html",""],["text",0,"x"]]""")]
    [InlineData("""[["element",0,"html",""],["attribute",0,"a b","x"]]""")]
    [InlineData("""[["element",0,"html",""],["style",0,9,""]]""")]
    [InlineData("""[["element",0,"html",""],["picture",0,"data:,AAAA"]]""")]
    [InlineData("""[["element",1,null,""]]""")]
    [InlineData("""[["paint",0]]""")]
    [InlineData("""[["element",0""")]
    public void A_damaged_recording_is_the_fault_of_its_bundle(string changes)
    {
        var text = Encoding.UTF8.GetBytes($"{changes}\n[]");
        var recording = new PageRecording
        {
            Name = "index.html",
            Width = 9,
            Height = 9,
            Rate = new(1, 1),
            FrameCount = 1,
            Chunks = [new ChunkEntry(0, "recording:0", text.Length)],
            FramesToCheck = [0],
            Sounds = [],
            DrivenMedia = [],
        };
        var data = JsonSerializer.SerializeToUtf8Bytes(recording, PageRecordingJson.Default.PageRecording);
        var files = new Dictionary<string, ReadOnlyMemory<byte>> { ["recording:0"] = Chunk.Compress(text) };

        var error = Assert.Throws<StoryException>(() =>
            Bundler.Gather("recorded-page", data, "index.html", new StoryOptions { GivenFiles = files })
        );

        Assert.Contains("The recording is damaged", error.Message);
    }

    private static PageRecording RecordingOf(Bundle bundle) =>
        JsonSerializer.Deserialize(
            bundle.Blobs[bundle.Contents.Story].Span,
            PageRecordingJson.Default.PageRecording
        )!;
}
