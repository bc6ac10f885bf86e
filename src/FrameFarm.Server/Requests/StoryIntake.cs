using System.Net;
using FrameFarm.Farm;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Farm.Templates;
using FrameFarm.Server.Projects;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Requests;

/// <summary>Makes a job of the story, the project or the bundle that a request brings.</summary>
internal sealed class StoryIntake(
    OrleansFarmClient farm,
    OrleansTemplateClient projects,
    BundleStore bundles,
    TeamBlobs blobs,
    RequestLimits requestLimits,
    SentStories stories,
    FarmOptions options
)
{
    public async Task<JobStatus> SubmitAsync(HttpRequest request, JobQuery query)
    {
        var aborted = request.HttpContext.RequestAborted;
        var asked = query.ToRequest(request, options.Engine);
        if (query.Bundle is { } hash)
        {
            await RefuseBodyAsync(request);
            return await farm.SubmitAsync(await FindAsync(hash, asked.Team, aborted), asked, aborted);
        }

        var name = BodyKinds.Stories.FileNameOf(request.ContentType);
        var folder = Directory.CreateTempSubdirectory("framefarm-");
        try
        {
            var path = Path.Combine(folder.FullName, name);
            await requestLimits.ReadAsync(request, BodyKinds.Stories.LimitOf(name), () =>
                SaveAsync(request, path)
            );

            var isZip = name == "story.zip";
            if (isZip ? !ProjectArchive.IsBundle(path, options.Limits) : query.Scripts is true)
            {
                var project = Upload.FromFile(path) with { Story = query.Story };
                return await projects.SubmitJobAsync(
                    project,
                    query.ToTemplateRequest(request, options.Engine),
                    aborted
                );
            }

            var (bundle, warnings) = await LoadAsync(path, query, aborted);
            var job = await farm.SubmitAsync(bundle, asked with { Warnings = warnings }, aborted);
            return job with { Warnings = warnings };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<long> SaveAsync(HttpRequest request, string path)
    {
        var aborted = request.HttpContext.RequestAborted;
        var body = await SentText.InUtf8Async(
            new Upload(path, () => request.Body),
            request.ContentType,
            aborted
        );
        await using var file = File.Create(path);
        await body.Open().CopyToAsync(file, aborted);
        return file.Length;
    }

    private static async Task RefuseBodyAsync(HttpRequest request)
    {
        if (request.ContentLength > 0 || await request.Body.ReadAsync(new byte[1]) > 0)
        {
            throw new BadRequestException(
                "bundle: the body would be ignored, since a bundle's story and variables are fixed. Send no body; "
                    + "or store the story as a template, and post the values to /api/templates/NAME/jobs."
            );
        }
    }

    /// <summary>The story is alone in an empty folder that it cannot see out of.</summary>
    private async Task<(Bundle Bundle, string[] Warnings)> LoadAsync(
        string path,
        JobQuery query,
        CancellationToken clientHasLeft
    )
    {
        if (query.Story is not null)
        {
            throw new BadRequestException("story: this names a file in a zip of a folder. Leave it out.");
        }

        var confined = stories.Confine(query.ToStoryOptions(), isLone: true, clientHasLeft);
        try
        {
            var story = await stories.RunAsync(() => StoryLoader.Load(path, confined), clientHasLeft);
            string[] warnings = [.. story.Warnings.Select(WithoutFolder)];
            return query.Strict is true && warnings.Length > 0
                ? throw new BadRequestException(SentStories.RefusalOfWarnings(warnings))
                : (story.Bundle, warnings);
        }
        catch (StoryException error)
        {
            throw error.Variable is { } variable && HasType(variable)
                ? new FarmException(HttpStatusCode.UnprocessableEntity, WithoutFolder(error.Diagnostic))
                : new BadRequestException(WithoutFolder(error.Diagnostic));
        }

        // Any other variable that is missing is a fault of the story.
        bool HasType(string variable)
        {
            try
            {
                return StoryLoader
                    .InputsOf(path, confined)
                    .Any(one => one.Name == variable && one.Type is not null);
            }
            catch (StoryException)
            {
                return false;
            }
        }

        string WithoutFolder(Diagnostic diagnostic) =>
            SentStories.Describe(diagnostic, Path.GetDirectoryName(path)!);
    }

    private async Task<Bundle> FindAsync(string hash, string? team, CancellationToken aborted)
    {
        try
        {
            var mayUse = team is null || await blobs.HasBundleAsync(team, hash, aborted);
            return mayUse ? await bundles.GetCheckedAsync(hash) : throw new FileNotFoundException();
        }
        catch (FileNotFoundException)
        {
            throw new BadRequestException($"bundle: upload every part of {hash} first.");
        }
        catch (InvalidDataException error)
        {
            throw new BadRequestException(error.Message);
        }
    }
}
