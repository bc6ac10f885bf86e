using System.IO.Compression;
using static FrameFarm.Cli.Tests.Templates.HttpCalls;

namespace FrameFarm.Cli.Tests.Templates;

[Collection<OnTemplateFarm>]
public sealed class YearInReviewTests(TemplateFarm farm)
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private static readonly string Example = Repository.PathOf("examples", "year-in-review");

    [Fact]
    public async Task The_example_renders_its_spreadsheet_here_and_through_the_routes_with_equal_bytes()
    {
        var sheet = Path.Combine(Example, "customers.xlsx");
        using var zip = new MemoryStream();
        await ZipFile.CreateFromDirectoryAsync(Example, zip);
        await farm
            .Http.PutAsync("/api/templates/review", Bytes(zip.ToArray(), "application/zip"))
            .Expect(201);
        var batch = await farm.Http.SubmitAsync(
            "/api/templates/review/batches?name={{name}}&scale=0.2&fps=5&strict=true",
            Bytes(File.ReadAllBytes(sheet), Workbook)
        );
        string[] options = ["--scale", "0.2", "--fps", "5", "--strict", "--json"];
        await farm.Place.JsonAsync([
            "render",
            Example,
            "--data",
            sheet,
            "-o",
            "review/{{name}}.mp4",
            .. options,
        ]);

        var ended = await farm.Http.EndOfAsync(batch);
        Assert.Equal((0, 0, 5, 0, 0), ended.Counts());
        var films = Unzip(await farm.Http.GetByteArrayAsync($"{batch}/output"));
        Assert.Equal(farm.Place.List("review"), films.Keys.Order(StringComparer.Ordinal));
        Assert.All(films, film => Assert.Equal(farm.Place.Read($"review/{film.Key}"), film.Value));

        // Each customer's voice, towns and plan give another length.
        var jobs = (await farm.Http.ReadAsync($"/api/jobs?batch={ended["id"]}"))["jobs"]!.AsArray();
        Assert.Equal(5, jobs.Select(job => (int)job!["frameCount"]!).Distinct().Count());
    }
}
