using FrameFarm.Stories.Bundles;

namespace FrameFarm.Stories.Tests.Clips;

public sealed class AnimatedImageTests : IDisposable
{
    private const string Gif = "-f gif -pix_fmt gray";
    private const string Apng = "-f apng -pix_fmt rgb24";
    private const string WebP = "-f webp -c:v libwebp_anim -lossless 1";

    private const string Avif = "-f avif -c:v libaom-av1 -cpu-used 8 -crf 0";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>A GIF counts its repeats, and the others count their plays.</summary>
    [Theory]
    [InlineData($"{Gif} -loop 0", "0 1 2 0 1 2 0 1")]
    [InlineData($"{Gif} -loop -1", "0 1 2 2 2 2 2 2")]
    [InlineData($"{Gif} -loop 1", "0 1 2 0 1 2 2 2")]
    [InlineData($"{Apng} -plays 0", "0 1 2 0 1 2 0 1")]
    [InlineData($"{Apng} -plays 1", "0 1 2 2 2 2 2 2")]
    [InlineData($"{WebP} -loop 0", "0 1 2 0 1 2 0 1")]
    [InlineData($"{WebP} -loop 2", "0 1 2 0 1 2 2 2")]
    [InlineData(Avif, "0 1 2 0 1 2 0 1")]
    public async Task An_image_plays_as_often_as_it_says(string format, string frames)
    {
        await MakeAsync(format);

        Assert.Equal(frames, Shown(Load("scenes: [{html: <img src=count>, duration: .8s}]")));
    }

    [Theory]
    [InlineData(Gif, 100, "0 1 2")]
    [InlineData(Apng, 100, "0 1 2")]
    [InlineData(Gif, 50, "0 2 1")]
    public async Task A_delay_of_10_ms_or_less_counts_as_100(string format, int rate, string frames)
    {
        await MakeAsync(format, rate);

        Assert.Equal(frames, Shown(Load("scenes: [{html: <img src=count>, duration: .3s}]")));
    }

    [Theory]
    [InlineData("<p style='background: url(count)'></p>")]
    [InlineData("<p><span style='background: url(count); padding: 20px'></span></p>")]
    [InlineData(
        "<style>p::after { content: ''; position: fixed; inset: 0; background: url(count) }</style><p>"
    )]
    [InlineData("<p style='background: #000'><b style='mask: url(count) luminance'></b></p>")]
    [InlineData("<style>p::before { content: url(count) }</style><p>")]
    [InlineData("<p style='content: url(count)'></p>")]
    [InlineData("<p style='border: 8px solid; border-image: url(count) 8'></p>")]
    [InlineData("<li style='list-style: inside url(count)'></li>")]
    [InlineData("<img srcset='count 2x'>")]
    [InlineData("<video poster=count></video>")]
    [InlineData("<svg><image href='count'/></svg>")]
    [InlineData(
        "<svg><pattern id=a width=1 height=1><image href='count'/></pattern>"
            + "<rect width=9 height=9 fill='url(#a)'/></svg>"
    )]
    public async Task An_image_plays_wherever_it_is_used_from_the_start_of_its_scene(string html)
    {
        await MakeAsync(Gif);
        var bundle = Load(
            $$"""
            css: "p, b { display: block; margin: 0; height: 20px } b { background: #fff }"
            scenes: [{duration: .2s}, {html: "{{html}}", duration: .4s}]
            """
        );

        Assert.Equal("0 1 2 0", Shown(bundle, from: 2));
    }

    [Fact]
    public async Task A_fingerprint_follows_the_frame_that_shows()
    {
        await MakeAsync(Gif, rate: 5);
        using var renderer = new FrameRenderer(Load("scenes: [{html: <img src=count>, duration: .8s}]"));

        var prints = Enumerable.Range(0, 8).Select(renderer.Fingerprint).ToList();

        Assert.Equal([0, 0, 2, 2, 4, 4, 0, 0], prints.Select(print => prints.IndexOf(print)));
    }

    [Theory]
    [InlineData(Gif)]
    [InlineData(Apng)]
    [InlineData(WebP)]
    public async Task An_image_that_ends_in_the_middle_of_a_later_frame_is_an_error(string format)
    {
        var path = await MakeAsync(format);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^16]);

        var error = Assert.Throws<StoryException>(() =>
            Load("scenes: [{html: <img src=count>, duration: 1s}]")
        );

        Assert.Contains("count is cut short", error.Message);
    }

    [Fact]
    public async Task A_page_whose_image_gets_no_time_is_warned_of()
    {
        await MakeAsync(Gif);
        var page = _folder.Write("page.html", "<p style='height: 9px; background: url(count)'>");

        Assert.Contains("--duration", Assert.Single(StoryLoader.Load(page).Warnings).Message);
        Assert.Empty(StoryLoader.Load(page, new StoryOptions { Duration = "1f" }).Warnings);
    }

    [Theory]
    [InlineData("-loop -1", "0.5s", 1)]
    [InlineData("-loop -1", "0.1s", 0)]
    [InlineData("-loop 0", "0.5s", 0)]
    public async Task An_image_that_has_ended_before_a_step_shows_it_is_warned_of(
        string loop,
        string position,
        int warnings
    )
    {
        await MakeAsync($"{Gif} {loop}");
        var yaml = $$"""
            scenes:
              - html: "<img src=count style='display: none'>"
                duration: 1s
                steps: [{selector: img, position: {{position}}, set: {display: block} }]
            """;

        var story = StoryLoader.Load(_folder.Write("story.yaml", yaml));

        Assert.Equal(warnings, story.Warnings.Count);
        Assert.All(story.Warnings, warning => Assert.Contains("has ended before", warning.Message));
    }

    private static string Shown(Bundle bundle, int from = 0)
    {
        using var renderer = new FrameRenderer(bundle);
        var frames = Enumerable.Range(from, bundle.Facts.FrameCount - from);
        var middle = ((4 * renderer.Width) + 4) * 4;
        return string.Join(
            ' ',
            frames.Select(frame => Footage.NumberOf(renderer.Render(frame).Pixels.Span[middle]))
        );
    }

    /// <summary>Three numbered frames.</summary>
    private Task<string> MakeAsync(string format, int rate = 10) =>
        Footage.MakeAsync(
            _folder.PathOf("count"),
            $"-f lavfi -i color=s=20x20:r={rate} -frames:v 3 -vf {Footage.Numbered} {format}"
        );

    private Bundle Load(string yaml)
    {
        var story = StoryLoader.Load(_folder.Write("story.yaml", $"width: 40\nheight: 40\nfps: 10\n{yaml}"));
        Assert.Empty(story.Warnings);
        return story.Bundle;
    }
}
