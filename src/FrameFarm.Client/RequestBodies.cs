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
    public static string TypeOfStory(Upload story) =>
        Path.GetExtension(story.FileName).ToUpperInvariant() switch
        {
            ".ZIP" => "application/zip",
            ".YAML" or ".YML" => "application/yaml",
            ".JSON" => Json,
            ".HTML" or ".HTM" => "text/html",
            _ => throw new BadRequestException(
                $"{story.FileName} is not a story. Send YAML, JSON, HTML or a zip of the story's folder."
            ),
        };

    /// <summary>A job's own files, each with the name of its part of the form.</summary>
    public static IEnumerable<(string Name, Upload File)> PartsOf(TemplateRequest request) =>
        request.Files.Select(file => (file.Variable ?? PartOfOwnFile, file));

    /// <summary>A file that has been sent ahead is only named.</summary>
    public static StreamContent ContentOf(Upload file, string type)
    {
        var content = new StreamContent(file.Blob is null ? file.Open() : Stream.Null);
        content.Headers.ContentType = new MediaTypeHeaderValue(type);
        if (file.Blob is not null)
        {
            content.Headers.Add(UploadState.BlobHeader, file.Blob);
        }

        return content;
    }

    /// <summary>The request's values: as JSON if there is no file, and else as a form with the files.</summary>
    /// <param name="files">Each with the name of its part.</param>
    public static HttpContent Of(TemplateRequest request, List<(string Name, Upload File)> files)
    {
        var values = new JsonObject { ["vars"] = request.Vars?.DeepClone() ?? new JsonObject() };
        var json = new StringContent(values.ToJsonString(), new MediaTypeHeaderValue(Json));
        if (files.Count == 0)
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
}
