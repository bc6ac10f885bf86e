using System.Net;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Hosting;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Api;

/// <summary>
/// Turns what a stranger has sent into a bundle. A story is read alone in an empty folder that it cannot see
/// out of.
/// </summary>
internal sealed class StoryIntake(BundleShelf bundles, FarmOptions options) : IDisposable
{
    private static readonly Dictionary<string, string> FileNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["application/json"] = "story.json",
        ["application/yaml"] = "story.yaml",
        ["application/zip"] = "story.zip",
    };

    private readonly Turns _loaders = new(Environment.ProcessorCount);

    public static IEnumerable<string> MediaTypes => FileNames.Keys;

    public async Task<(Bundle Bundle, string[] Warnings)> ReadAsync(HttpRequest request, JobQuery query)
    {
        if (query.Bundle is { } hash)
        {
            return (await FindAsync(hash), []);
        }

        var name = FileNames.GetValueOrDefault(request.GetTypedHeaders().ContentType?.MediaType.Value ?? "")
            ?? throw new FarmException(
                HttpStatusCode.UnsupportedMediaType,
                $"Send the story as {string.Join(" or ", MediaTypes)}."
            );
        var folder = Directory.CreateTempSubdirectory("framefarm-");
        try
        {
            var path = Path.Combine(folder.FullName, name);
            await using (var file = File.Create(path))
            {
                await RequestLimits.ReceiveAsync(
                    request,
                    file,
                    name == "story.zip" ? Limit.BundleSize : Limit.StorySize
                );
            }

            var asked = query.ToStoryOptions(options.Plugins);
            var story = await _loaders.TakeAsync(
                () => StoryLoader.Load(path, asked),
                request.HttpContext.RequestAborted
            );
            return (story.Bundle, [.. story.Warnings.Select(WithoutFolder)]);
        }
        catch (StoryException error)
        {
            throw new BadRequestException(WithoutFolder(error.Diagnostic));
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        string WithoutFolder(Diagnostic diagnostic) =>
            diagnostic
                .ToString()
                .Replace(folder.FullName + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
    }

    public void Dispose() => _loaders.Dispose();

    private async Task<Bundle> FindAsync(string hash)
    {
        try
        {
            return await bundles.GetAsync(hash);
        }
        catch (Exception error) when (error is FileNotFoundException or InvalidDataException)
        {
            throw new BadRequestException(
                error is InvalidDataException ? error.Message : $"bundle: upload every part of {hash} first."
            );
        }
    }
}
