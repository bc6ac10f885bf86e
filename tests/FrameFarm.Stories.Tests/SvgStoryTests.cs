using System.Text;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

public sealed class SvgStoryTests : IDisposable
{
    private const uint Red = 0xFFFF0000;

    private const string Slides =
        "<rect id='a' width='10' height='10' fill='red'>"
        + "<animate attributeName='x' from='0' to='80' dur='1s' fill='freeze'/></rect>";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("width='120' height='40'", null, 120, 40)]
    [InlineData("width='1in' height='30pt'", null, 96, 40)]
    [InlineData("viewBox='5 5 200 100'", null, 200, 100)]
    [InlineData("width='100%' height='100%' viewBox='0 0 64.2 32'", null, 64, 32)]
    [InlineData("height='50' viewBox='0 0 4 1'", null, 200, 50)]
    [InlineData("viewBox='0 0 24 12'", 480, 480, 240)]
    [InlineData("width='24' height='12'", 480, 480, 240)]
    [InlineData("", null, 1280, 720)]
    public void A_file_fills_a_frame_of_its_own_size_or_shape(
        string attributes,
        int? given,
        int width,
        int height
    )
    {
        var story = Load(
            attributes,
            "<rect x='-9' y='-9' width='2000' height='2000' fill='red'/>",
            new() { Width = given }
        );

        var facts = story.Bundle.Facts;
        Assert.Equal((width, height, 1), (facts.Width, facts.Height, facts.FrameCount));
        Assert.Equal(Red, TestStory.PixelAt(story.Bundle, 0, width - 1, height - 1));
        Assert.Empty(story.Warnings);
    }

    [Theory]
    [InlineData(Slides, 30)]
    [InlineData(
        "<style><![CDATA[ @keyframes go { to { x: 160px } } svg > rect { animation: go 2s linear } ]]></style>"
            + "<rect width='10' height='10' fill='red'/>",
        60
    )]
    public void A_file_lasts_as_long_as_its_animations(string content, int frames)
    {
        var bundle = Load("width='100' height='10'", content).Bundle;

        Assert.Equal(frames, bundle.Facts.FrameCount);
        Assert.Equal([0, Red, 0], new[] { 38, 45, 52 }.Select(x => TestStory.PixelAt(bundle, 15, x, 5)));
    }

    [Fact]
    public void An_endless_file_asks_for_a_duration()
    {
        var endless = Slides.Replace("fill='freeze'", "repeatCount='indefinite'", StringComparison.Ordinal);

        Assert.Contains(
            "--duration",
            Assert.Throws<StoryException>(() => Load("", endless)).Diagnostic.Message
        );
        Assert.Equal(90, Load("", endless, new() { Duration = "3s" }).Bundle.Facts.FrameCount);
    }

    [Fact]
    public void A_file_may_use_the_files_beside_it_and_be_saved_in_UTF_16()
    {
        _folder.Write("part.svg", Svg("width='10' height='10'", Slides));
        var text = Svg(
            "width='10' height='10' xmlns:xlink='http://www.w3.org/1999/xlink'",
            "<image xlink:href='part.svg'/>"
        );
        File.WriteAllText(
            _folder.PathOf("Logo.SVG"),
            $"<?xml version='1.0' encoding='UTF-16'?>\r\n{text}",
            Encoding.Unicode
        );

        Assert.Equal(Red, TestStory.PixelAt(StoryLoader.Load(_folder.PathOf("Logo.SVG")).Bundle, 0, 5, 5));
    }

    [Fact]
    public void A_broken_file_is_refused_with_its_line_and_a_script_is_warned_of()
    {
        var error = Assert.Throws<StoryException>(() => Load("", "\n<g></a>")).Diagnostic;
        var warning = Assert.Single(Load("", "\n<script>run()</script>").Warnings);

        Assert.Contains("not a well-formed SVG", error.Message);
        Assert.Contains("Line 2", error.Message);
        Assert.Contains("line 2: The scripts of an SVG file are not run", warning.Message);
    }

    [Theory]
    [InlineData("<svg width='100' height='10' style='display: block'>" + Slides + "</svg>")]
    [InlineData("<img src='slides.svg' style='display: block'>")]
    [InlineData("<div style='height: 10px; background: url(slides.svg)'></div>")]
    public void In_a_story_an_animation_starts_with_its_scene(string html)
    {
        using var story = new YamlStory(
            $$"""
            scenes:
              - {html: <p></p>, steps: [{hold: 2s}]}
              - {html: "{{html}}", steps: [{hold: 2s}]}
            """,
            files: ("slides.svg", Svg("width='100' height='10'", Slides))
        );

        Assert.Empty(story.Warnings);
        Assert.Equal(
            [Red, Red, Red],
            new[] { story.Pixel(39, 85, 5), story.Pixel(20, 5, 5), story.Pixel(25, 45, 5) }
        );
    }

    private static string Svg(string attributes, string content) =>
        $"<svg xmlns='http://www.w3.org/2000/svg' {attributes}>{content}</svg>";

    private LoadedStory Load(string attributes, string content, StoryOptions? options = null) =>
        StoryLoader.Load(_folder.Write("logo.svg", Svg(attributes, content)), options);
}
