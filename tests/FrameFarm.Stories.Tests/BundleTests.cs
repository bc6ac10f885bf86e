using System.Text;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.TestStory;

namespace FrameFarm.Stories.Tests;

/// <summary>
/// A bundle holds all that a story shows, and nothing that differs from one load to the next.
/// </summary>
public sealed class BundleTests : IDisposable
{
    private const uint Red = 0xFFFF0000;
    private const uint Blue = 0xFF0000FF;

    private static readonly string Moving = Animating("""{"prop": "left", "value": 50}""");

    private readonly TestStory _story = new();

    [Theory]
    [InlineData("""{"prop": "class", "valueText": ["+x", "+blue", "-blue"]}""")]
    [InlineData("""{"prop": "background-image", "valueText": ["none", "url(blue.svg)", "none"]}""")]
    [InlineData("""{"prop": "html", "valueText": ["", "<img src=blue.svg style=display:block>", ""]}""")]
    public void An_image_that_one_frame_shows_travels_with_the_story(string property)
    {
        var image = _story.WriteImage("blue.svg", "blue");
        var bundle = _story
            .Load(Animating(property), css: ".box.blue { background: url(../blue.svg) } #b { left: 50px }")
            .Bundle;
        File.Delete(image);

        Assert.Equal([Red, Blue, Red], Enumerable.Range(0, 3).Select(frame => PixelAt(bundle, frame, 5, 5)));
    }

    [Theory]
    [InlineData("filter: url(#e)", "<filter id='e'><feImage href='blue.svg'/></filter>")]
    [InlineData(
        "mask: url(#e); background: blue",
        "<mask id='e' mask-type='alpha'><image href='blue.svg'/></mask>"
    )]
    public void An_image_in_an_effect_that_a_box_points_to_travels_with_the_story(string style, string effect)
    {
        var image = _story.WriteImage("blue.svg", "blue");
        var html = Scene(
            $"<p class='box' style='margin: 0; {style}'></p><svg width='0' height='0'>{effect}</svg>"
        );
        var bundle = _story.Load(Moving, html).Bundle;
        File.Delete(image);

        Assert.Equal(Blue, PixelAt(bundle, 0, 5, 5));
    }

    [Fact]
    public void An_image_in_a_viewport_that_only_its_layout_opens_travels_with_the_story()
    {
        var image = _story.WriteImage("blue.svg", "blue");
        const string Inner = "<svg width='calc(100% - 20px)'><image href='blue.svg'/></svg>";
        var bundle = _story
            .Load(
                Moving,
                Scene($"<svg width='10' height='10' style='display: block; width: 90px'>{Inner}</svg>")
            )
            .Bundle;
        File.Delete(image);

        Assert.Equal(Blue, PixelAt(bundle, 0, 5, 5));
    }

    [Fact]
    public void A_font_in_a_clip_path_that_a_box_points_to_travels_with_the_story()
    {
        int FilesWith(string text) =>
            _story
                .Load(
                    Moving,
                    Scene(
                        "<p style='clip-path: url(#e)'></p><svg width='0' height='0'><clipPath "
                            + $"id='e'><text>{text}</text></clipPath></svg>"
                    )
                )
                .Bundle.Blobs.Count;

        Assert.Equal(FilesWith("a") + 1, FilesWith("aش"));
    }

    [Fact]
    public void A_font_that_one_frame_needs_travels_with_the_story()
    {
        var latin = _story.Load(Animating("""{"prop": "text", "valueText": ["a", "b", "c"]}""")).Bundle;
        var mixed = _story.Load(Animating("""{"prop": "text", "valueText": ["a", "ش", "c"]}""")).Bundle;

        Assert.Equal(latin.Blobs.Count + 1, mixed.Blobs.Count);
    }

    [Fact]
    public void Only_a_story_that_asks_for_the_time_depends_on_it()
    {
        string HashAt(string scenes, int year) =>
            _story.Load(scenes, options: new() { Now = new(year, 1, 1, 0, 0, 0, default) }).Bundle.Hash;
        var clock = Animating("""{"prop": "text", "valueText": "=year(now())"}""");

        Assert.Equal(HashAt(Moving, 2001), HashAt(Moving, 2002));
        Assert.NotEqual(HashAt(clock, 2001), HashAt(clock, 2002));
    }

    [Fact]
    public void A_zipped_bundle_loads_as_the_same_bundle()
    {
        var bundle = _story.Load(Moving).Bundle;
        using (var zip = File.Create(_story.Folder.PathOf("story.zip")))
        {
            BundleArchive.Write(bundle, zip);
        }

        var loaded = StoryLoader.Load(_story.Folder.PathOf("story.zip")).Bundle;

        Assert.Equal(bundle.Hash, loaded.Hash);
        Assert.Equal(Red, PixelAt(loaded, 2, 55, 5));
    }

    [Fact]
    public void A_damaged_bundle_is_refused()
    {
        var bundle = _story.Load(Moving).Bundle;
        var tooWide = Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(bundle.Manifest.Span).Replace("\"width\":100", "\"width\":100000")
        );

        Assert.Throws<InvalidDataException>(() =>
            Bundle.FromParts(bundle.Manifest, hash => bundle.Blobs[hash][1..], LimitSet.Defaults)
        );
        Assert.Throws<LimitException>(() =>
            Bundle.FromParts(tooWide, hash => bundle.Blobs[hash], LimitSet.Defaults)
        );
        Assert.Throws<StoryException>(() => StoryLoader.Load(_story.Folder.Write("story.zip", "not a zip")));
    }

    [Fact]
    public void A_confined_story_reads_nothing_outside_its_folder()
    {
        Directory.CreateDirectory(_story.Folder.PathOf("inner"));
        File.CreateSymbolicLink(
            _story.Folder.PathOf("inner/link.svg"),
            _story.WriteImage("blue.svg", "blue")
        );
        foreach (var url in new[] { "../blue.svg", "link.svg" })
        {
            var path = _story.Folder.Write(
                "inner/page.html",
                $"<body style='margin: 0'><img src='{url}' style='display: block'>"
            );

            Assert.Equal(Blue, PixelAt(StoryLoader.Load(path).Bundle, 0, 5, 5));
            Assert.Throws<StoryException>(() =>
                StoryLoader.Load(path, new StoryOptions { ConfineFiles = true })
            );
        }
    }

    [Fact]
    public void A_page_is_a_story_of_one_frame()
    {
        _story.Folder.Write("index.html", "<body style='background: blue'>");

        var bundle = StoryLoader
            .Load(_story.Folder.Root, new StoryOptions { Width = 40, Height = 30 })
            .Bundle;

        Assert.Equal((40, 30, 1), (bundle.Facts.Width, bundle.Facts.Height, bundle.Facts.FrameCount));
        Assert.Equal(Blue, PixelAt(bundle, 0, 39, 29));
    }

    [Fact]
    public void Edges_are_at_plain_cuts_and_at_the_ends_of_transitions()
    {
        const string Pause = """[{"tasks": [{"handler": "add-stills", "params": {"duration": 10}}]}]""";
        const string Dissolve =
            """[{"tasks": [{"handler": "scene-transition", "params": {"handler": "dissolve", "duration": 4}}]}]""";
        var html = string.Concat(Enumerable.Repeat("<div class='abeamer-scene'></div>", 4));

        var facts = _story.Load($"[{Pause}, {Dissolve}], [{Pause}], [], [{Pause}]", html).Bundle.Facts;

        Assert.Equal(30, facts.FrameCount);
        Assert.Equal([8, 12, 20], facts.Edges);
    }

    [Fact]
    public void The_example_loads_without_a_warning() =>
        Assert.Empty(StoryLoader.Load(Repository.PathOf("examples", "hello")).Warnings);

    public void Dispose() => _story.Dispose();

    private static string Scene(string html) => $"<div class='abeamer-scene'>{html}<i id='a'></i></div>";
}
