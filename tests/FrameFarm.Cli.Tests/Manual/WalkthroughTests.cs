namespace FrameFarm.Cli.Tests.Manual;

/// <summary>
/// Follows the tutorial and the recipes from top to bottom. The recipe for Kubernetes is followed by the
/// tests of deployment, which have an API server.
/// </summary>
public sealed class WalkthroughTests : IAsyncDisposable
{
    private readonly Newcomer _reader = new();

    private Workplace Clone => _reader.Place;

    public ValueTask DisposeAsync() => _reader.DisposeAsync();

    [Fact]
    public async Task The_tutorial_leads_to_a_video_a_batch_and_a_farm()
    {
        await _reader.FollowAsync("docs/tutorial.md");

        Assert.Equal(
            ["barbara.mp4", "farmed", "first.mp4", "grace.mp4", "guests", "sheet.png"],
            Clone.List("out")
        );
        Assert.Equal(["Ada.mp4", "Alan.mp4", "Grace.mp4"], Clone.List("out/farmed"));
        Assert.All(Clone.List("out/farmed"), name =>
            Assert.Equal(Clone.Read($"out/guests/{name}"), Clone.Read($"out/farmed/{name}"))
        );
        Assert.Equal(Clone.Read("out/grace.mp4"), Clone.Read("out/guests/Grace.mp4"));
        Assert.NotEqual(Clone.Read("out/grace.mp4"), Clone.Read("out/barbara.mp4"));
    }

    [Fact]
    public async Task The_backend_gets_its_video_and_believes_only_the_farm()
    {
        await _reader.FollowAsync("docs/recipe-backend.md");

        Assert.Equal("1280,720,270", await MeasureAsync("out/review-grace.mp4"));
        Assert.Equal(5, Clone.List("out/reviews").Count());
        var unsigned = await _reader.TypeAsync(
            """curl --silent --include --data '{"name": "ada"}' "http://127.0.0.1:$PORT/farm-events" """
        );
        Assert.StartsWith("HTTP/1.1 401", unsigned);
    }

    [Fact]
    public async Task The_social_clip_comes_in_three_shapes()
    {
        _reader.Replacements["make-media"] = "make-media 64";

        await _reader.FollowAsync("docs/recipe-social.md");

        Assert.Equal("216,384,20", await MeasureAsync("out/clip-1080x1920.mp4"));
        Assert.Equal("216,216,20", await MeasureAsync("out/clip-1080x1080.mp4"));
        Assert.Equal("384,216,20", await MeasureAsync("out/clip-1920x1080.mp4"));
    }

    [Fact]
    public async Task Work_for_other_tools_renders_at_its_own_length()
    {
        await _reader.FollowAsync("docs/recipe-importing.md");

        Assert.Equal("256,144,7", await MeasureAsync("out/page.mp4"));
        Assert.EndsWith(",4", await MeasureAsync("out/done.webm"));
        Assert.Equal("256,144,6", await MeasureAsync("out/receipt.mp4"));
        Assert.Equal("256,144,8", await MeasureAsync("out/project.mp4"));
    }

    /// <summary>Gives a video's width, height and number of frames.</summary>
    private async Task<string> MeasureAsync(string video)
    {
        var measures = await _reader.TypeAsync(
            "ffprobe -v error -select_streams v -count_packets -of csv=p=0 "
                + $"-show_entries stream=width,height,nb_read_packets {video}"
        );
        return measures.Trim();
    }
}
