using System.Text;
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

    [Theory]
    [InlineData(437)]
    [InlineData(65001)]
    public async Task Names_without_the_flag_are_read_as_Windows_or_macOS_wrote_them(int codePage)
    {
        var name = (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8).GetBytes(
            "café.css"
        );
        var plain = new string('z', name.Length);
        var zip = await Zip(("story.yaml", Story.Replace("css/look.css", "café.css")), (plain, Sheet))
            .ReadAsByteArrayAsync();
        var renamed = Encoding.Latin1.GetString(zip).Replace(plain, Encoding.Latin1.GetString(name));
        await Http.PostAsync(
                $"{Jobs}&strict=true",
                Bytes(Encoding.Latin1.GetBytes(renamed), "application/zip")
            )
            .Expect(202);
    }

    [Fact]
    public async Task A_zip_with_a_wrong_checksum_is_refused()
    {
        const int ChecksumInDirectory = 16;
        var zip = await Zip(("story.yaml", Story)).ReadAsByteArrayAsync();
        zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + ChecksumInDirectory] ^= 1;
        await Http.PostAsync(Jobs, Bytes(zip, "application/zip")).Refused(400, "\"story.yaml\" is damaged");
    }

    [Fact]
    public async Task A_project_with_the_names_that_a_bundle_has_is_not_taken_for_one()
    {
        var zip = Zip(("story.yaml", Story), ("manifest.json", "{}"), ("blobs/a.svg", Square("red")));
        await Http.PostAsync(Jobs, zip).Expect(202);
    }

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
        await Http.PutAsync(Template, Zip(("manifest.json", "{}"), ($"blobs/{new string('a', 64)}", "")))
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
