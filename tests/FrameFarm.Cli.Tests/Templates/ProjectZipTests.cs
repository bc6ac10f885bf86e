using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Templates;

[Collection<OnTemplateFarm>]
public sealed class ProjectZipTests(TemplateFarm farm)
{
    private const string Jobs = "/api/jobs?format=png";
    private const string Sheet = "p { color: teal; margin: 0 }";

    private const string Story =
        "{width: 160, height: 40, stylesheets: [css/look.css], scenes: [{html: <p>Hi</p>, duration: 1f}]}";

    private HttpClient Http => farm.Http;

    [Theory]
    [InlineData("story.yaml", "css/look.css", "manifest.json")]
    [InlineData("My ad/story.yaml", "My ad/css/look.css", "__MACOSX/My ad/._story.yaml")]
    [InlineData(@"ad\story.yaml", @"ad\css\look.css", ".DS_Store")]
    [InlineData("./advert.yml", "./css/look.css", "package.json")]
    [InlineData("Story.YAML", "CSS/Look.css", "other.yaml")]
    public async Task A_zip_of_a_folder_is_rendered_however_it_was_made(
        string story,
        string sheet,
        string other
    )
    {
        var frame = await Http.RenderAsync(
            $"{Jobs}&strict=true",
            Zip((story, Story), (sheet, Sheet), (other, "{}"))
        );
        Assert.Equal(await farm.FrameWithAsync("<p style='color: teal; margin: 0'>Hi</p>"), frame);
    }

    [Theory]
    [InlineData("../outside.css", "is not a path inside")]
    [InlineData("/outside.css", "is not a path inside")]
    [InlineData("a.yaml", "is there twice")]
    [InlineData("a.yaml/inner.css", "is there twice")]
    [InlineData("b.yaml", "several stories: a.yaml, b.yaml")]
    public async Task A_zip_that_is_not_one_plain_folder_is_refused(string name, string said) =>
        await Http.PostAsync(Jobs, Zip(("a.yaml", Story), (name, Sheet))).Refused(400, said);

    [Fact]
    public async Task One_of_several_stories_can_be_named()
    {
        var zip = Zip(("a.yaml", "scenes: ["), ("ads/b.yaml", Story), ("ads/css/look.css", Sheet));
        var job = await Http.EndOfAsync(await Http.SubmitAsync($"{Jobs}&story=ads/b.yaml&strict=true", zip));
        Assert.Equal("succeeded", (string?)job["state"]);
        await Http.PostAsync($"{Jobs}&story=../a.yaml", Zip(("a.yaml", Story))).Refused(400, "no story at");
    }

    [Fact]
    public async Task A_zip_that_is_damaged_or_too_large_is_refused()
    {
        const string Template = "/api/templates/zipped";
        var whole = await Zip(("story.yaml", Story)).ReadAsByteArrayAsync();
        await Http.PutAsync(Template, Bytes(whole[..^30], "application/zip"))
            .Refused(400, "cannot be read as a zip");
        await Http.PutAsync(Template, Zip(("story.yaml", Story), ("big", new string(' ', 91_000_000))))
            .Refused(400, "--max-unpacked-size");
        await Http.PutAsync(Template, Zip(("manifest.json", "{}"), ("blobs/a", "")))
            .Refused(400, "is a bundle");
        await Http.PutAsync(Template, Zip(("notes.txt", ""))).Refused(400, "has no story.yaml");
    }

    [Fact]
    public async Task A_lone_story_that_lacks_a_file_says_so_on_its_job_with_the_mend()
    {
        var job = await Http.EndOfAsync(await Http.SubmitAsync(Jobs, Yaml(Story)));
        Assert.Matches("css/look.css .*Send a zip of its folder", (string?)job["warnings"]![0]);
    }

    [Fact]
    public async Task A_body_beside_a_bundle_is_refused() =>
        await Http.PostAsync($"{Jobs}&bundle={new string('0', 64)}", Json("""{"vars": {}}"""))
            .Refused(400, "the body would be ignored");
}
