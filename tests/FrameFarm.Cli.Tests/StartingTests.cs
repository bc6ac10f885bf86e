using FrameFarm.Cli.Examples;
using FrameFarm.Cli.Sheets;
using FrameFarm.Stories;
using SkiaSharp;

namespace FrameFarm.Cli.Tests;

/// <summary>What a newcomer does first: copy an example, and look at a story as a whole.</summary>
public sealed class StartingTests : IAsyncDisposable
{
    private const string TwoScenes = """
        width: 320
        height: 180
        fps: 10
        css: "p { margin: 0; height: 180px; background: red } .blue { background: blue }"
        scenes:
          - {id: first, html: <p></p>, duration: 60s}
          - {id: second, html: <p class=blue></p>, duration: 51f}
        """;

    private readonly Workplace _here = new();

    public ValueTask DisposeAsync() => _here.DisposeAsync();

    [Fact]
    public async Task A_sheet_shows_its_frames_in_order()
    {
        _here.Folder.Write("story.yaml", TwoScenes);

        var result = await _here.JsonAsync(
            "render",
            ".",
            "-o",
            "sheet.png",
            "--sheet",
            "--frames",
            "0,599-601",
            "--no-cache",
            "--json"
        );

        Assert.Equal(4, (int)result["framesRendered"]!);
        Assert.Equal(["sheet.png", "story.yaml"], _here.List());
        using var sheet = SKBitmap.Decode(_here.Read("sheet.png"));
        Assert.Equal((676, 452), (sheet.Width, sheet.Height));
        SKColor[] middles =
        [
            sheet.GetPixel(170, 100),
            sheet.GetPixel(500, 100),
            sheet.GetPixel(170, 320),
            sheet.GetPixel(500, 320),
        ];
        Assert.Equal([SKColors.Red, SKColors.Red, SKColors.Blue, SKColors.Blue], middles);
    }

    [Fact]
    public void A_sheet_runs_from_the_first_frame_to_the_last_and_gives_their_times()
    {
        var story = StoryLoader.Load(_here.Folder.Write("story.yaml", TwoScenes));

        var sheet = new ContactSheet(story.Bundle, frames: null);

        Assert.Equal([0, 59, 118, 177, 236, 295, 355, 414, 473, 532, 591, 650], sheet.Frames);
        Assert.Contains("<b>0:05.90</b> · frame 59 · first", sheet.Html(_ => ""));
        Assert.Contains("<b>1:05.00</b> · frame 650 · second", sheet.Html(_ => ""));
    }

    [Theory]
    [InlineData("-o sheet.png", "render", "story.yaml", "--sheet", "-o", "sheet.mp4")]
    [InlineData("List fewer", "render", "story.yaml", "--sheet", "-o", "sheet.png", "--frames", "0-300")]
    [InlineData("Choose from acts, advert", "create", "new", "--from", "advret")]
    [InlineData("Leave out --fps", "create", "new", "--from", "advert", "--fps", "25")]
    public async Task What_cannot_be_done_is_refused_with_its_mend(string mend, params string[] arguments)
    {
        _here.Folder.Write("story.yaml", TwoScenes);

        var result = await _here.RunAsync(arguments);

        Assert.Equal(2, result.Status);
        Assert.Contains(mend, result.Errors);
        Assert.Equal(["story.yaml"], _here.List());
    }

    [Fact]
    public async Task A_copied_example_renders_and_does_not_speak_of_the_repository()
    {
        var created = await _here.RunAsync("create", "mine", "--from", "advert");

        Assert.Equal((0, true), (created.Status, created.Errors.Contains("framefarm render .")));
        Assert.Equal(["fruit.csv", "story.yaml", "style.css"], _here.List("mine"));
        Assert.DoesNotMatch(@"examples/|\.\./", File.ReadAllText(_here.Folder.PathOf("mine/story.yaml")));
        Assert.Empty(StoryLoader.Load(_here.Folder.PathOf("mine")).Warnings);
    }

    [Fact]
    public void No_comment_in_a_copied_story_needs_the_repository()
    {
        foreach (var example in CarriedExample.All)
        {
            example.WriteTo(_here.Folder.PathOf(example.Name));
        }

        var stories = Directory.GetFiles(_here.Folder.Root, "*.yaml", SearchOption.AllDirectories);
        Assert.NotEmpty(stories);
        Assert.All(stories, story =>
            Assert.DoesNotMatch(@"examples/|\.\./|\./framefarm", File.ReadAllText(story))
        );
    }

    [Fact]
    public void Every_example_that_is_not_a_program_can_be_copied_with_its_folders()
    {
        var stories = new DirectoryInfo(Repository.PathOf("examples"))
            .GetDirectories()
            .Where(folder => folder.GetFiles("*.csproj") is []);
        Assert.Equal(
            stories.Select(folder => folder.Name).Order(),
            CarriedExample.All.Select(one => one.Name).Order()
        );

        CarriedExample.Find("year-in-review").WriteTo(_here.Folder.PathOf("review"));

        var voice = Directory.GetFiles(Repository.PathOf("examples/year-in-review/voices"))[0];
        Assert.Equal(File.ReadAllBytes(voice), _here.Read($"review/voices/{Path.GetFileName(voice)}"));
    }
}
