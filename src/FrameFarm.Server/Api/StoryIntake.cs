using System.Net;
using FrameFarm.Bundles;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Stores;
using FrameFarm.Limits;
using FrameFarm.Server.Configuration;
using FrameFarm.Server.Painting;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Server.Api;

/// <summary>
/// Turns what a stranger has sent into a bundle. A story is read alone in an empty folder that it cannot see
/// out of.
/// </summary>
internal sealed class StoryIntake(BundleStore bundles, RequestLimits requestLimits, NodeSettings node)
    : IDisposable
{
    private static readonly Dictionary<string, string> FileNames = new(StringComparer.OrdinalIgnoreCase)
    {
        ["application/json"] = "story.json",
        ["application/yaml"] = "story.yaml",
        ["application/zip"] = "story.zip",
    };

    private readonly Throttle _loaders = new(Environment.ProcessorCount);

    public static IEnumerable<string> MediaTypes => FileNames.Keys;

    public async Task<(Bundle Bundle, string[] Warnings)> ReadAsync(HttpRequest request, JobQuery query)
    {
        if (query.Bundle is { } hash)
        {
            return (await FindAsync(hash), []);
        }

        var mediaType = request.GetTypedHeaders().ContentType?.MediaType.Value ?? "";
        if (!FileNames.TryGetValue(mediaType, out var name))
        {
            throw new FarmException(
                HttpStatusCode.UnsupportedMediaType,
                $"Send the story as {string.Join(" or ", MediaTypes)}."
            );
        }

        var folder = Directory.CreateTempSubdirectory("framefarm-");
        try
        {
            var path = Path.Combine(folder.FullName, name);
            await using (var file = File.Create(path))
            {
                var limit = name == "story.zip" ? Limit.BundleSize : Limit.StorySize;
                await requestLimits.ReceiveAsync(request, file, limit);
            }

            var clientHasLeft = request.HttpContext.RequestAborted;
            var options = query.ToStoryOptions() with
            {
                Plugins = node.Plugins,
                Limits = node.Limits,
                Cancellation = clientHasLeft,
            };
            var story = await _loaders.RunAsync(() => LoadAsync(path, options), clientHasLeft);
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

        string WithoutFolder(Diagnostic diagnostic)
        {
            var prefix = folder.FullName + Path.DirectorySeparatorChar;
            return diagnostic.ToString().Replace(prefix, "", StringComparison.Ordinal);
        }
    }

    public void Dispose() => _loaders.Dispose();

    private static async Task<LoadedStory> LoadAsync(string path, StoryOptions options)
    {
        using var thread = new WorkThread();
        await thread;
        return StoryLoader.Load(path, options);
    }

    private async Task<Bundle> FindAsync(string hash)
    {
        try
        {
            return await bundles.GetCheckedAsync(hash);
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
