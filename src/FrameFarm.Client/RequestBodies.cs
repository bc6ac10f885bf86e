using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Templates;

namespace FrameFarm.Farm.Client;

/// <summary>The bodies that carry stories, tables, values and files. A file is read while it is sent.</summary>
internal static class RequestBodies
{
    private const string Json = "application/json";

    /// <summary>
    /// The server takes a part's name for that of a variable or of a file if it can, and this is neither.
    /// </summary>
    private const string PartOfOwnFile = "own file";

    /// <exception cref="BadRequestException">Its name is not that of a story or a zip.</exception>
    public static HttpContent OfStory(Upload story)
    {
        var type = Path.GetExtension(story.FileName).ToUpperInvariant() switch
        {
            ".ZIP" => "application/zip",
            ".YAML" or ".YML" => "application/yaml",
            ".JSON" => Json,
            ".HTML" or ".HTM" => "text/html",
            _ => throw new BadRequestException(
                $"{story.FileName} is not a story. Send YAML, JSON, HTML or a zip of the story's folder."
            ),
        };
        return ContentOf(story, type);
    }

    /// <summary>The request's values: as JSON if there is no file, and else as a form with the files.</summary>
    /// <param name="parts">Files that the route knows by their parts' names.</param>
    public static HttpContent Of(TemplateRequest request, params (string Name, Upload File)[] parts)
    {
        var values = new JsonObject { ["vars"] = request.Vars?.DeepClone() ?? new JsonObject() };
        var json = new StringContent(values.ToJsonString(), new MediaTypeHeaderValue(Json));
        var files = parts.Concat(request.Files.Select(file => (file.Variable ?? PartOfOwnFile, file)));
        if (!files.Any())
        {
            return json;
        }

        var form = new MultipartFormDataContent { { json, "vars" } };
        try
        {
            foreach (var (name, file) in files)
            {
                form.Add(PartOf(name, file));
            }

            return form;
        }
        catch
        {
            form.Dispose();
            throw;
        }
    }

    private static StreamContent PartOf(string name, Upload file)
    {
        // Only filename* can spell every name (RFC 8187), and the server prefers it.
        var disposition = new ContentDispositionHeaderValue("form-data")
        {
            Name = name,
            FileName = "file",
            FileNameStar = file.FileName,
        };
        var part = ContentOf(file, "application/octet-stream");
        part.Headers.ContentDisposition = disposition;
        return part;
    }

    private static StreamContent ContentOf(Upload file, string type) =>
        new(file.Open()) { Headers = { ContentType = new MediaTypeHeaderValue(type) } };
}
